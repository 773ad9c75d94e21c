namespace Commonwatt;

/// <summary>
/// Spain's rule that in each calendar month a member's surplus earns at most what its grid energy is worth (Real
/// Decreto 244/2019, article 14).
/// </summary>
/// <param name="Price">What that energy is worth per kWh. If it is null, it is worth what the member paid.</param>
internal sealed record SurplusCap(Tariff? Price = null);
