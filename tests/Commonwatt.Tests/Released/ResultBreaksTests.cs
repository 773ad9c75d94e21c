namespace Commonwatt.Tests;

/// <summary>The comparison of results notices what is lost or changed, and lets additions pass.</summary>
public class ResultBreaksTests
{
    private const string Table = "member,cost\na,1.50\nb,2.00\n";

    private const string Json = """{"cost": 1.50, "price": null, "tiers": [{"kwh": 2}], "warnings": ["gap"]}""";

    [Theory]
    [InlineData(Table)]
    [InlineData("member,cost,vat\na,1.50,0.30\nb,2.00,\n")]
    public void A_table_may_gain_columns_at_its_end(string later)
    {
        var breaks = ResultBreaks.InTable(Table, later);

        Assert.Empty(breaks);
    }

    [Theory]
    [InlineData("a lost column", "member\na\nb\n")]
    [InlineData("a moved column", "cost,member\n1.50,a\n2.00,b\n")]
    [InlineData("an inserted column", "member,vat,cost\na,0.30,1.50\nb,0.40,2.00\n")]
    [InlineData("a renamed column", "member,costs\na,1.50\nb,2.00\n")]
    [InlineData("a changed cell", "member,cost\na,1.505\nb,2.00\n")]
    [InlineData("a lost row", "member,cost\na,1.50\n")]
    [InlineData("an added row", "member,cost\na,1.50\nb,2.00\nc,3.00\n")]
    public void A_table_is_broken_by(string change, string later)
    {
        var breaks = ResultBreaks.InTable(Table, later);

        Assert.True(breaks.Any(), $"Missed {change}.");
    }

    [Fact]
    public void A_header_holds_whatever_the_rows_are()
    {
        var breaks = ResultBreaks.InHeader("member,cost\n", "member,cost,vat\nc,3.00,0.60\n");

        Assert.Empty(breaks);
    }

    [Fact]
    public void A_header_is_broken_by_a_moved_column()
    {
        var breaks = ResultBreaks.InHeader("member,cost\n", "cost,member\n");

        Assert.NotEmpty(breaks);
    }

    [Theory]
    [InlineData("\"cost\"", "\"vat\": 0.30, \"cost\"")]
    [InlineData("\"kwh\": 2", "\"kwh\": 2, \"fees\": 0")]
    [InlineData("\"gap\"", "\"estimate\", \"gap\"")]
    public void Json_may_gain_fields_and_warnings(string before, string after)
    {
        var later = Json.Replace(before, after);

        var breaks = ResultBreaks.InJson(Json, later);

        Assert.Empty(breaks);
    }

    [Theory]
    [InlineData("\"cost\": 1.50, ", "", "$.cost is lost")]
    [InlineData("\"price\": null, ", "", "$.price is lost")]
    [InlineData("1.50", "1.51", "$.cost was 1.50")]
    [InlineData("1.50", "\"1.50\"", "$.cost was 1.50")]
    [InlineData("\"cost\": 1.50", "\"totals\": {\"cost\": 1.50}", "$.cost is lost")]
    [InlineData("\"kwh\": 2", "\"kwh\": 3", "$.tiers[0].kwh was 2")]
    [InlineData("{\"kwh\": 2}", "", "$.tiers had 1 items")]
    [InlineData("\"gap\"", "", "warning \"gap\" is lost")]
    public void Json_is_broken_by_a_lost_moved_or_changed_field(string before, string after, string expected)
    {
        var later = Json.Replace(before, after);

        var breaks = ResultBreaks.InJson(Json, later);

        Assert.Contains(expected, Assert.Single(breaks));
    }
}
