using System.Text;
using Commonwatt.Reports;
using Microsoft.Playwright;

namespace Commonwatt.Tests;

/// <summary>The pages that commands write as report.html, as a reader's browser shows them.</summary>
public sealed class ReportTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const int PhoneWidth = 380;

    private readonly Scratch scratch = Scratch.SmallCase();
    private readonly PageLog log = new();

    [Theory]
    [InlineData("run", "village")]
    [InlineData("run", "village", "--design=pool")]
    [InlineData("run", "microgrid-day")]
    [InlineData("sweep", "village", "--vary=plants.scale=1,2", "--vary=design=no-trade,price-based")]
    [InlineData("negotiate", "spain-month", "--solver=admm", "--support=tariff")]
    public async Task The_report_of_an_example_works_offline_on_a_phone(
        string command,
        string example,
        params string[] options
    )
    {
        var page = await OpenReport([command, Paths.Example(example), .. options], PhoneWidth);

        await AssertWorksOfflineOnAPhone(page);
    }

    [Theory]
    [InlineData("sharing")]
    [InlineData("pool")]
    [InlineData("two-tier")]
    [InlineData("energy-poverty")]
    public async Task The_report_of_a_study_works_offline_on_a_phone(string study)
    {
        var page = await OpenReport(["study", study], PhoneWidth);

        await AssertWorksOfflineOnAPhone(page);
    }

    [Fact]
    public async Task A_comparison_works_offline_on_a_phone_even_with_markup_in_its_members_names()
    {
        scratch.With("members.csv", "id,name\na,<img src=x onerror=alert(1)>\nb,</script>");

        var page = await OpenReport(["compare", scratch.Root], PhoneWidth);

        await AssertWorksOfflineOnAPhone(page);
    }

    [Fact]
    public async Task Charts_without_room_wait_for_it_and_raise_no_error()
    {
        var page = await OpenReport(["run", Paths.Example("village")], width: 1);
        var widthAtFirst = await page.Locator(".chart").First.EvaluateAsync<int>("chart => chart.clientWidth");
        Assert.Equal(0, widthAtFirst);

        await page.SetViewportSizeAsync(PhoneWidth, Browser.Height);

        await page.WaitForFunctionAsync(
            """
            () => [...document.querySelectorAll('.chart')].every(chart =>
                chart.querySelector('svg').clientWidth > 300 && chart.querySelectorAll('path').length > 2)
            """
        );
        Assert.Empty(log.Errors);
    }

    [Fact]
    public async Task A_member_can_pick_their_own_outcome()
    {
        var page = await OpenReport(["compare", scratch.Root, "--design", "bill-sharing"], Browser.DesktopWidth);

        await page.GetByLabel("Member").And(page.Locator("select")).SelectOptionAsync("b");

        // Under bill-sharing, b gives away the 2 kWh for which the grid would have paid it 0.10 each.
        var firstBar = await page.EvaluateAsync<double>(
            "echarts.getInstanceByDom(document.querySelector('.pick + .chart')).getOption().series[0].data[0]"
        );
        Assert.Equal(-0.2, firstBar);
    }

    [Fact]
    public void The_comparison_of_a_thousand_members_stays_under_3_MB()
    {
        var village = Village.Create(1000, days: 2, minutes: 60, seed: 1);
        var comparisons = Comparison.Of(
            village,
            new DesignChoice(village, new NoTrade()).ToCompare([], warn: Assert.Fail)
        );
        using var page = new StringWriter();

        ComparisonReport.Of(comparisons).Write(page);

        Assert.InRange(Encoding.UTF8.GetByteCount(page.ToString()), 1_000_000, 3_000_000);
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>Runs a command, and opens the report that it wrote.</summary>
    private async Task<IPage> OpenReport(string[] command, int width)
    {
        var page = await browser.NewPage(log, width);
        Scratch.Command([.. command, "--out", scratch.Out]).Succeeds();

        var report = new Uri(Path.Combine(scratch.Out, "report.html"));
        await page.GotoAsync(report.AbsoluteUri);
        return page;
    }

    private async Task AssertWorksOfflineOnAPhone(IPage page)
    {
        var charts = await page.Locator(".chart").CountAsync();
        var allAreDrawn = await page.EvaluateAsync<bool>(
            "[...document.querySelectorAll('.chart')].every(chart => chart.querySelectorAll('svg path').length > 2)"
        );
        var width = await page.EvaluateAsync<int>("document.documentElement.scrollWidth");
        await page.CloseAsync();

        Assert.Empty(log.Errors);
        Assert.All(log.Requests, request => Assert.EndsWith("/report.html", request));
        Assert.InRange(charts, 2, 40);
        Assert.True(allAreDrawn, "A chart is empty.");
        Assert.InRange(width, 0, PhoneWidth);
    }
}
