namespace Commonwatt.Files;

/// <summary>A member or a plant, as someone to whom meters may belong.</summary>
/// <param name="Id">The id of the member or plant.</param>
/// <param name="Meters">
/// The ids of its meters as they are written, with spaces between them. If this is null, it has any meter whose id is
/// its own.
/// </param>
/// <param name="Place">Where it is listed, for messages.</param>
/// <param name="IsPlant">Whether it is a plant, of whose meters only the export counts.</param>
internal sealed record Owner(string Id, string? Meters, Place Place, bool IsPlant = false);
