using NodaTime;

namespace Commonwatt;

/// <summary>Where a made-up community lies.</summary>
/// <param name="Zone">The clock by which its people live.</param>
/// <param name="Coordinates">The place over which its sun moves.</param>
internal sealed record Site(DateTimeZone Zone, Coordinates Coordinates);
