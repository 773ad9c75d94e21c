namespace Commonwatt.Files;

/// <summary>The local days of a case that are going to be billed. Both ends are included.</summary>
/// <param name="From">The first day, or null for that of the first reading.</param>
/// <param name="To">The last day, or null for that of the last reading.</param>
internal readonly record struct BilledDays(DateOnly? From, DateOnly? To);
