namespace Commonwatt;

/// <summary>An order that a member really placed, as opposed to one that a design derives from its readings.</summary>
/// <param name="Side">Whether it is a bid or an ask.</param>
/// <param name="Member">The member's id.</param>
/// <param name="Energy">How much it will buy or sell.</param>
/// <param name="Price">Its limit.</param>
/// <param name="Nonce">Random text that keeps others from guessing the order from its receipt.</param>
internal readonly record struct PlacedOrder(Side Side, string Member, Energy Energy, Price Price, string? Nonce = null);
