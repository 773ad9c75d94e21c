using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Commonwatt.Tests;

public class JourneyTests
{
    private const string Name = "Orchard <b>Lane</b>";

    /// <summary>Leaves a picture of each page at both widths in artifacts/screenshots.</summary>
    [Fact]
    public async Task A_manager_and_a_member_go_from_first_start_to_a_statement_in_a_browser()
    {
        await using var browser = await Browser.Start();
        await using var host = await Host.Start("2025-06-30T21:30+02:00");
        var (boss, member, shots) = (await browser.NewPage(), await browser.NewPage(), 0);
        static Task Press(IPage page, string button) =>
            page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).First.ClickAsync();
        static Task Follow(IPage page, string link) =>
            page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).ClickAsync();
        static Task Says(IPage page, string text) =>
            Expect(page.Locator("main")).ToContainTextAsync(text, new() { Timeout = 60_000 });
        async Task Look(IPage page, string text)
        {
            await Says(page, text);
            shots++;
            foreach (var width in (int[])[375, 1200])
            {
                await page.SetViewportSizeAsync(width, 700);
                await page.WaitForFunctionAsync("() => document.documentElement.scrollWidth <= innerWidth");
                await page.ScreenshotAsync(
                    new()
                    {
                        Path = Path.Combine(Paths.Root, $"artifacts/screenshots/{width}-{shots:00}.png"),
                        FullPage = true,
                    }
                );
            }
        }

        async Task SignUp(IPage page, string text, string email)
        {
            await page.GotoAsync(Client.Find(text, @"http\S+/join/\w+"));
            await Look(page, "Choose a password");
            await page.GetByLabel("Email").FillAsync(email);
            await page.Keyboard.PressAsync("Tab");
            await page.Keyboard.TypeAsync(Client.Password + "\n");
            await Look(page, "Welcome");
        }

        async Task Tour(params string[] texts)
        {
            foreach (
                var (link, text) in ((string[])["Members", "Readings", "Designs", "Settings", "Audit", "Overview"]).Zip(
                    texts
                )
            )
            {
                await Follow(boss, link);
                await Look(boss, text);
            }
        }

        async Task Upload(params (string Name, string Text)[] files)
        {
            await boss.GetByLabel("Files")
                .SetInputFilesAsync(
                    files.Select(file => new FilePayload
                    {
                        Name = file.Name,
                        MimeType = "text/csv",
                        Buffer = System.Text.Encoding.UTF8.GetBytes(file.Text),
                    })
                );
            await Press(boss, "Upload");
        }

        await SignUp(boss, host.Said, "boss@example.org");
        await boss.GetByLabel("Name", new() { Exact = true }).FillAsync(Name);
        await boss.GetByLabel("Interval").SelectOptionAsync("60");
        await Press(boss, "Create community");
        await Expect(boss.Locator("h1")).ToHaveTextAsync(Name);
        await Tour(
            "None yet",
            "",
            "Choose design",
            "Europe/Madrid",
            "created the community",
            "None until there are readings"
        );

        // In every hour, north uses 2 kWh. South uses 1, and from 10:00 to 16:00 generates 4.
        var hours = Enumerable.Range(0, 30 * 24 - 3).Select(hour => new DateTime(2025, 6, 1).AddHours(hour)).ToList();
        await Upload(("consumption.csv", "start,north\n2025-06-01T00:00,plenty\n"));
        await Look(boss, "plenty");
        await Upload(
            (
                "consumption.csv",
                "start,north,south\n"
                    + string.Concat(hours.Select(hour => $"{hour:s},{(hour is { Day: 9, Hour: 3 } ? "" : "2")},1\n"))
            ),
            (
                "generation.csv",
                "start,south\n"
                    + string.Concat(hours.Select(hour => $"{hour:s},{(hour.Hour is >= 10 and < 16 ? 4 : 0)}\n"))
            )
        );
        await Says(boss, "Stored 1,433 readings");
        await Follow(boss, "Settings");
        await boss.GetByLabel("VAT rate").FillAsync("0.1");
        await Press(boss, "Save settings");
        await Follow(boss, "Members");
        await boss.GetByRole(AriaRole.Link, new() { Name = "Change" }).First.ClickAsync();
        await Look(boss, "Change north");
        await boss.GetByLabel("Name", new() { Exact = true }).FillAsync("North house");
        await Press(boss, "Save member");
        await Follow(boss, "Designs");
        await boss.GetByRole(AriaRole.Combobox, new() { Name = "Design" }).First.SelectOptionAsync("merit-order");
        await Press(boss, "Choose design");
        await Tour("North house", "9 Jun 2025 03:00", "price-based", "billing.vat_rate", "uploaded", "Jun 2025");
        await Press(boss, "Start the market");
        await Says(boss, "first gate closes at 22:00");

        await Follow(boss, "Members");
        await Press(boss, "Invite");
        await Says(boss, "works once");
        await SignUp(member, await boss.GetByRole(AriaRole.Status).InnerTextAsync(), "north@example.org");
        await member.GetByLabel("kWh", new() { Exact = true }).FillAsync("1.5");
        await member.GetByLabel("Price per kWh").FillAsync("0.21");
        await Press(member, "Place order");
        await Look(member, "Buy 1.500 kWh at 0.21");
        await Expect(member.GetByRole(AriaRole.Cell, new() { Name = "sealed" })).ToBeVisibleAsync();

        await host.Restart(Host.Time("2025-07-01T00:10+02:00"));
        await Expect(member.GetByRole(AriaRole.Cell, new() { Name = "cleared" }).First)
            .ToBeVisibleAsync(new() { Timeout = 60_000 });
        await Follow(boss, "Overview");
        await Upload(
            (
                "consumption.csv",
                "start,north,south\n"
                    + string.Concat(Enumerable.Range(21, 3).Select(hour => $"2025-06-30T{hour}:00,2,1\n"))
            )
        );
        await Press(boss, "Close the month");
        await Look(boss, "The month is closed");
        await Look(member, "Jun 2025");

        // 30 days of 6 hours of 2 kWh, at the mean of 0.25 and 0.06, is 55.80 before VAT.
        var download = await member.RunAndWaitForDownloadAsync(() => Follow(member, "Jun 2025"));
        Assert.Contains("61.38", Programs.Run(Programs.Find("pdftotext"), await download.PathAsync(), "-"));
        await Press(member, "Sign out");
        await Look(member, "lost password");
        Assert.DoesNotContain(browser.Errors, error => !error.Contains("ERR_CONNECTION"));
        Assert.All(browser.Requests, url => Assert.StartsWith(host.Url, url));
    }
}
