namespace Commonwatt.Files;

/// <summary>What a table makes of a value in a column that its header does not name.</summary>
internal enum ExtraCells
{
    /// <summary>It is an error, since the row's cells have probably slipped.</summary>
    Refused,

    /// <summary>It is in order. Some meter downloads have rows of several shapes.</summary>
    Allowed,
}
