using Commonwatt.Ledger;

namespace Commonwatt.Tests;

/// <summary>The hash tree against the test vectors of Certificate Transparency, whose tree it is.</summary>
public sealed class MerkleTreeTests : IDisposable
{
    private static readonly string[] Entries =
    [
        "",
        "00",
        "10",
        "2021",
        "3031",
        "40414243",
        "5051525354555657",
        "606162636465666768696a6b6c6d6e6f",
    ];

    private readonly MerkleTree tree = new();

    [Theory]
    [InlineData(3, "aeb6bcfe274b70a14fb067a5e5578264db0fa9b51af5e0ba159158f329e06e77")]
    [InlineData(8, "5dc9da79a70659a9ad559cb701ded9a2ab9d823aad2f4960cfe370eff4604328")]
    public void The_root_is_the_published_one(int leafCount, string published)
    {
        var root = tree.Root(FirstLeaves(leafCount));

        Assert.Equal(published, Convert.ToHexStringLower(root));
    }

    [Fact]
    public void Each_leafs_path_leads_to_the_root_of_an_uneven_tree()
    {
        var leaves = FirstLeaves(7);

        var reached = leaves.Select((leaf, index) => tree.RootAlong([.. tree.Path(leaves, index)], leaf, index, 7));

        Assert.All(reached, root => Assert.Equal(tree.Root(leaves), root));
    }

    public void Dispose() => tree.Dispose();

    private byte[][] FirstLeaves(int count) =>
        [.. Entries[..count].Select(entry => tree.Leaf(salt: [], Convert.FromHexString(entry)))];
}
