using System.Diagnostics.CodeAnalysis;

namespace Commonwatt;

/// <summary>
/// A design of your own. It decides one interval's trades at a time, and the grid takes what it leaves.
/// </summary>
/// <param name="name">What results call it.</param>
[SuppressMessage("ApiDesign", "RS0022", Justification = "Design has no protected members to expose.")]
public abstract class CustomDesign(string name) : Design
{
    /// <inheritdoc/>
    public sealed override string Name => name;

    /// <summary>It may keep state of its own.</summary>
    internal sealed override bool IsMemoryless => false;

    internal sealed override Market Open(Community community) => new CustomMarket(this, community);

    /// <summary>Makes an interval's trades. It is called for each interval in turn.</summary>
    protected abstract void Clear(MarketInterval market);

    /// <summary>Shows the design each interval in public types.</summary>
    private sealed class CustomMarket(CustomDesign design, Community community) : Market
    {
        public override void Clear(Positions positions, Trades trades) =>
            design.Clear(new MarketInterval(community, positions, trades));
    }
}
