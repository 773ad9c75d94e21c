namespace Commonwatt.Files;

/// <summary>The file formats in which tables of results can be written.</summary>
internal enum TableFormat
{
    Csv,
    Xlsx,
    Parquet,
}
