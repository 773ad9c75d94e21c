namespace Commonwatt.Reports;

/// <summary>
/// Okabe and Ito's colours, which colour-blind readers can tell apart. charts.js lists them in the same order.
/// </summary>
public enum Colour
{
    Blue,
    Orange,
    Green,
    Vermilion,
    Sky,
    Purple,
    Grey,
    Black,
}
