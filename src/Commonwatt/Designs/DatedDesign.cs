using System.Diagnostics;

namespace Commonwatt;

/// <summary>Designs that follow each other, such as one key at this year's price and then at the next.</summary>
internal sealed class DatedDesign(Dated<Design> versions) : Design
{
    public override string Name => NameOn(DayRange.Always);

    internal override Dated<Design> Versions => versions;

    /// <summary>The one design if there is only one, so that it can still be told by its type.</summary>
    public static Design Of(Dated<Design> versions) =>
        versions.Versions is [var only] ? only : new DatedDesign(versions);

    internal override Market Open(Community community) =>
        throw new UnreachableException("The interval loop opens each version on its own days.");
}
