using System.Runtime.InteropServices;

namespace Commonwatt;

/// <summary>A bid or an ask in one interval's market.</summary>
/// <param name="Member">Whose it is, by index.</param>
/// <param name="Energy">How much it will buy or sell.</param>
/// <param name="Price">Its limit: the most that it will pay, or the least that it will take.</param>
/// <param name="TieRank">Where ties go to the first, the order with the lower rank counts as first.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct Order(int Member, Energy Energy, Price Price, int TieRank = 0);
