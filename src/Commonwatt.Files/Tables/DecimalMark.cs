namespace Commonwatt.Files;

/// <summary>What sets off a number's decimals. The other mark may then set off its thousands.</summary>
internal enum DecimalMark
{
    Point,
    Comma,
}
