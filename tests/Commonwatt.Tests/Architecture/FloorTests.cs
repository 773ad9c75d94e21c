namespace Commonwatt.Tests;

/// <summary>A folder uses only the folders on the floors below it. CONTRIBUTING.md describes each floor.</summary>
public class FloorTests
{
    private static readonly FloorPlan TwoFloors = new(["Low"], ["High", "Neighbour"]);

    [Fact]
    public void No_arrow_in_the_library_points_upward()
    {
        var plan = new FloorPlan(
            ["Threading"],
            ["Quantities", "Input"],
            ["Communities"],
            ["Negotiation", "Storage"],
            ["Designs"],
            ["Settlement"],
            ["Analysis", "Billing"],
            ["Studies", "Samples"]
        )
        {
            Sideways = [("Input", "Quantities"), ("Studies", "Samples")],
        };

        var breaches = plan.Breaches("Commonwatt", FloorPlan.SourcesOf("Commonwatt"));

        Assert.True(breaches.Count == 0, string.Join('\n', breaches));
    }

    [Fact]
    public void No_arrow_in_the_files_project_points_upward()
    {
        var plan = new FloorPlan(["Tables"], ["Series"], ["Meters"], ["Cases", "Results"])
        {
            Sideways = [("Cases", "Results")],
        };

        var breaches = plan.Breaches("Commonwatt.Files", FloorPlan.SourcesOf("Commonwatt.Files"));

        Assert.True(breaches.Count == 0, string.Join('\n', breaches));
    }

    [Fact]
    public void An_arrow_downward_is_allowed()
    {
        var breaches = BreachesOf(("Low/A.cs", "class A { }"), ("High/B.cs", "class B { A a; }"));

        Assert.Empty(breaches);
    }

    [Fact]
    public void An_arrow_upward_is_found()
    {
        var breaches = BreachesOf(("Low/A.cs", "class A { B b; }"), ("High/B.cs", "class B { }"));

        Assert.Equal(["Low/A.cs uses B of High"], breaches);
    }

    [Fact]
    public void An_arrow_to_the_same_floor_is_found_unless_it_is_listed()
    {
        var breaches = BreachesOf(("High/B.cs", "class B { C c; }"), ("Neighbour/C.cs", "class C { }"));

        Assert.Equal(["High/B.cs uses C of Neighbour"], breaches);
    }

    [Fact]
    public void A_member_of_a_partial_type_is_on_the_floor_where_it_is_written()
    {
        var breaches = BreachesOf(
            ("Low/A.cs", "partial class A { void Rise(A other) => other.Upstairs(); }"),
            ("High/A.cs", "partial class A { void Upstairs() { } }")
        );

        Assert.Equal(["Low/A.cs uses Upstairs of High"], breaches);
    }

    [Fact]
    public void A_new_folder_must_be_given_a_floor()
    {
        var breaches = BreachesOf(("Attic/D.cs", "class D { }"));

        Assert.Equal(["Attic/D.cs is on no floor"], breaches);
    }

    private static List<string> BreachesOf(params (string Path, string Source)[] files) =>
        TwoFloors.Breaches("Sample", files.ToDictionary());
}
