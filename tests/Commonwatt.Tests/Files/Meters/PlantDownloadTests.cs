using System.Text;

namespace Commonwatt.Tests;

/// <summary>Files that others make for a plant: its simulated yield, and Spain's coefficients for sharing it.</summary>
public class PlantDownloadTests
{
    private const string CoefficientsName = "CAU_2025.txt";
    private const string Thirds = "a;0,333333\nb;0,666667";

    [Fact]
    public void A_simulated_year_is_moved_onto_the_case_with_a_note()
    {
        using var scratch = BareCase.WithConsumption("start,a", "2025-06-01T13:00,0", "2025-06-01T14:00,0");
        scratch.WithRoofPlant("file = \"sun.csv\"").With("sun.csv", Downloads.All["pvgis"].Bytes);

        var settlement = scratch.Settle();

        Assert.Equal([1.5m, 2.5m], settlement.Intervals.Select(interval => interval.Generated.Kwh));
        Assert.Contains("2020", Assert.Single(settlement.Warnings));
    }

    [Theory]
    [InlineData("2023-02-28", 7.5)]
    [InlineData("2024-02-29", 7.5)]
    [InlineData("2024-03-01", 2.5)]
    public void Hourly_coefficients_share_a_plant_and_repeat_28_February(string day, decimal kwhOfFirst)
    {
        using var scratch = TenKwhAtNoon(day, HourlyCoefficients());

        var settlement = scratch.Settle();

        Assert.Equal([kwhOfFirst, 10 - kwhOfFirst], settlement.Each(bill => bill.GeneratedKwh));
    }

    [Fact]
    public void Fixed_coefficients_share_a_plant()
    {
        using var scratch = TenKwhAtNoon("2025-06-01", Thirds);

        var settlement = scratch.Settle();

        Assert.Equal([3.33333m, 6.66667m], settlement.Each(bill => bill.GeneratedKwh));
    }

    [Fact]
    public void Fixed_coefficients_must_add_up_to_one()
    {
        using var scratch = TenKwhAtNoon("2025-06-01", "a;0,333333\nb;0,666666");

        scratch.Run().Refuses(CoefficientsName, "add up to 0.999999");
    }

    [Fact]
    public void Mutated_coefficients_give_a_result_or_an_input_error()
    {
        using var scratch = TenKwhAtNoon("2025-06-01", Thirds);
        var original = Encoding.UTF8.GetBytes(Thirds);

        Mutations.Check(original, count: 200, damaged => scratch.With(CoefficientsName, damaged).Settle());
    }

    /// <summary>
    /// The first member, named by its meter, has three quarters from 12:00 on 28 February, and else a quarter.
    /// </summary>
    private static string HourlyCoefficients()
    {
        // The hours of the year are counted from 1.
        const int NoonOn28February = 58 * 24 + 13;

        var text = new StringBuilder();
        for (var hour = 1; hour <= 8760; hour++)
        {
            var percent = hour == NoonOn28February ? 75 : 25;
            text.Append($"ES0000000000000001AA0F;{hour:0000};0,{percent}0000\n");
            text.Append($"b;{hour};0,{100 - percent}0000\n");
        }

        return text.ToString();
    }

    /// <summary>A case of one hour, in which the members a and b share a plant's 10 kWh.</summary>
    private static Scratch TenKwhAtNoon(string day, string coefficients) =>
        BareCase
            .WithConsumption("start,a,b", $"{day}T12:00,0,0")
            .WithLines("generation.csv", "start,roof", $"{day}T12:00,10")
            .WithLines("members.csv", "id,meter", "a,ES0000000000000001AA", "b,")
            .With("meters/a.csv", Downloads.Cnmc($"ES0000000000000001AA;{day};13;0;R"))
            .WithRoofPlant($"coefficients = \"{CoefficientsName}\"")
            .With(CoefficientsName, coefficients);
}
