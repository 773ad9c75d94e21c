namespace Commonwatt.Tests;

/// <summary>The databases in which the server can keep its data.</summary>
public enum DatabaseKind
{
    Sqlite,
    Postgres,
}
