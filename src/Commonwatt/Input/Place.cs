namespace Commonwatt;

/// <summary>Where a value came from, for messages about it.</summary>
/// <param name="Source">The name of a file or an option.</param>
/// <param name="Line">Counted from 1, or 0 if there is none to name.</param>
internal readonly record struct Place(string Source, int Line = 0)
{
    /// <summary>A message with this place in front of it.</summary>
    public string Say(string message) => $"{this}: {message}";

    public override string ToString() => Line > 0 ? $"{Source}, line {Line}" : Source;
}
