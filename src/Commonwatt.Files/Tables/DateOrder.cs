namespace Commonwatt.Files;

/// <summary>Which way round a date such as 01/02/2025 has its day and its month.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}
