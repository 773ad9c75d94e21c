namespace Commonwatt.Tests;

public class ReportTests
{
    [Fact]
    public async Task Every_kind_of_report_opens_offline_draws_its_charts_and_fits_a_phone()
    {
        await using var browser = await Browser.Start();
        using var scratch = Scratch
            .SmallCase()
            .With("members.csv", "id,name\na,<img src=x onerror=alert(1)>\nb,</script>");
        foreach (
            var command in (string[])
                [
                    "run village",
                    "run village --design=pool",
                    "run microgrid-day",
                    "compare CASE",
                    "sweep village --vary=plants.scale=1,2 --vary=design=no-trade,price-based",
                    "negotiate spain-month --solver=admm --support=tariff",
                    "study sharing",
                    "study pool",
                    "study two-tier",
                    "study energy-poverty",
                ]
        )
        {
            var (words, page) = (command.Split(' '), await browser.NewPage(width: 380));
            var report = scratch[$"{browser.Requests.Count}/report.html"];
            Scratch
                .Command([
                    words[0],
                    words[1] == "CASE" ? scratch.Root
                    : words[0] == "study" ? words[1]
                    : Paths.Example(words[1]),
                    .. words[2..],
                    "--out",
                    Path.GetDirectoryName(report),
                ])
                .Succeeds();
            await page.GotoAsync(new Uri(report).AbsoluteUri);

            Assert.Empty(browser.Errors);
            Assert.All(browser.Requests, request => Assert.EndsWith("/report.html", request));
            Assert.InRange(await page.Locator(".chart").CountAsync(), 2, 40);
            Assert.True(
                await page.EvaluateAsync<bool>(
                    "[...document.querySelectorAll('.chart')].every(chart => chart.querySelectorAll('svg path').length > 2)"
                ),
                command
            );
            Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= 380"), command);
            await page.CloseAsync();
        }
    }

    [Fact]
    public async Task Charts_without_room_wait_for_it_and_raise_no_error()
    {
        await using var browser = await Browser.Start();
        using var scratch = Scratch.SmallCase();
        Scratch.Command("run", Paths.Example("village"), "--out", scratch.Out).Succeeds();
        var page = await browser.NewPage(width: 1);
        await page.GotoAsync(new Uri(Path.Combine(scratch.Out, "report.html")).AbsoluteUri);
        Assert.Equal(0, await page.Locator(".chart").First.EvaluateAsync<int>("chart => chart.clientWidth"));

        await page.SetViewportSizeAsync(380, 800);
        await page.WaitForFunctionAsync(
            "() => [...document.querySelectorAll('.chart')].every(chart => chart.querySelector('svg').clientWidth > 300 && chart.querySelectorAll('path').length > 2)"
        );
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public async Task A_member_can_pick_their_own_outcome()
    {
        await using var browser = await Browser.Start();
        using var scratch = Scratch.SmallCase();
        Scratch.Command("compare", scratch.Root, "--design", "bill-sharing", "--out", scratch.Out).Succeeds();
        var page = await browser.NewPage();
        await page.GotoAsync(new Uri(Path.Combine(scratch.Out, "report.html")).AbsoluteUri);
        await page.GetByLabel("Member", new() { Exact = false }).And(page.Locator("select")).SelectOptionAsync("b");
        Assert.Equal(
            -0.2,
            await page.EvaluateAsync<double>(
                "echarts.getInstanceByDom(document.querySelector('.pick + .chart')).getOption().series[0].data[0]"
            )
        );
    }

    [Fact]
    public void The_comparison_of_a_thousand_members_stays_under_3_MB()
    {
        using var page = new StringWriter();
        Reports.Html.Write(
            Reports.ComparisonReport.Of(
                Comparison.Of(Village.Create(1000, 2, 60, 1), [.. DesignList.Names.Select(name => Design.Named(name))])
            ),
            page
        );
        Assert.InRange(System.Text.Encoding.UTF8.GetByteCount(page.ToString()), 1_000_000, 3_000_000);
    }
}
