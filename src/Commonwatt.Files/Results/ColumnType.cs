namespace Commonwatt.Files;

/// <summary>What a column of results holds. CSV does not record it, but workbooks and Parquet do.</summary>
internal enum ColumnType
{
    Number,
    Text,
    Time,
}
