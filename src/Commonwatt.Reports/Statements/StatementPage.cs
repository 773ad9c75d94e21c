using PdfSharp.Drawing;

namespace Commonwatt.Reports;

/// <summary>Lays a statement out, from the top of its page down. Measures are in points.</summary>
internal sealed class StatementPage(Canvas canvas, Statement statement, Phrases phrases)
{
    private const int LongestName = 50;
    private const double CardGap = 12;
    private const double CardWidth = (Canvas.Width - CardGap) / 2;
    private const double CardHeight = 68;
    private const double LineHeight = 21;
    private const double LineBaseline = 14.5;
    private const double LineFontSize = 11;
    private const double SmallPrintGap = 44;
    private const double SmallPrintHeight = 60;
    private const double KwhColumnEnd = Canvas.Right - 120;

    private readonly SavingPhrases savings = new(phrases, statement.Benefit);

    // How far down the page the drawing has come.
    private double y = 60;

    public void Draw(string community)
    {
        DrawHeading(community);
        if (statement.IsProvisional)
            DrawProvisionalNotice();

        DrawCards();
        DrawCharges();
        DrawTotals();
        DrawDailyChart();
        DrawSmallPrint();
    }

    private void DrawHeading(string community)
    {
        var kind = statement.Before is null ? phrases.Statement : phrases.Correction;
        var title = $"{kind}, {phrases.Month(statement.Month)}";
        var days = $"{phrases.Day(statement.FirstDay)} – {phrases.Day(statement.LastDay)}";

        canvas.Text(community, Canvas.Left, y, Lato.Regular(12), Palette.SoftInk);
        y += 28;
        canvas.Text(title, Canvas.Left, y, Lato.Bold(22), Palette.Ink);
        y += 24;
        canvas.Text(Addressee(), Canvas.Left, y, Lato.Regular(13), Palette.Ink);
        y += 17;
        canvas.Text(days, Canvas.Left, y, Lato.Regular(10), Palette.SoftInk);
        y += 20;
    }

    /// <summary>A long name is cut short, to leave room for the id that follows it.</summary>
    private string Addressee()
    {
        var member = statement.Member;
        if (member.Name?.Length > LongestName)
            member = member with { Name = member.Name[..(LongestName - 1)] + "…" };

        return Words.Name(member);
    }

    private void DrawProvisionalNotice()
    {
        canvas.Box(Canvas.Left, y, Canvas.Width, height: 24, Palette.Cream);
        canvas.Text(phrases.Provisional, Canvas.Left + 10, y + 15.5, Lato.Regular(9.5), Palette.Ink);
        y += 34;
    }

    /// <summary>What is due and what was saved, side by side. Their labels tell the sign of each.</summary>
    private void DrawCards()
    {
        var dueLabel = statement.Payable.Due switch
        {
            > 0 => phrases.YouPay,
            < 0 => phrases.YouGet,
            _ => phrases.NothingDue,
        };
        var savingsLabel = statement.Savings < 0 ? savings.YouLost : savings.YouSaved;

        DrawCard(Canvas.Left, dueLabel, statement.Payable.Due, Palette.Blue);
        DrawCard(Canvas.Left + CardWidth + CardGap, savingsLabel, statement.Savings, Palette.Ink);
        y += CardHeight + 20;
    }

    private void DrawCard(double x, string label, decimal amount, XBrush colour)
    {
        canvas.RoundedBox(x, y, CardWidth, CardHeight, Palette.Tint);
        canvas.Text(label, x + 14, y + 23, Lato.Regular(10.5), Palette.SoftInk);
        canvas.Text(phrases.Money(Math.Abs(amount)), x + 14, y + 52, Lato.Bold(22), colour, width: CardWidth - 24);
    }

    /// <summary>What the member pays is positive, and what it receives is negative.</summary>
    private void DrawCharges()
    {
        if (statement.Benefit == Benefit.Trading)
            DrawLocalEnergy();

        if (statement.Benefit == Benefit.VirtualSharing)
            DrawLine(phrases.Incentive, -statement.Incentive, statement.SharedKwh);

        if (statement.Grid is { } grid)
        {
            DrawLine(phrases.FromGrid, grid.Paid, grid.BoughtKwh);
            DrawLine(phrases.ToGrid, -grid.Received, grid.SoldKwh);
        }

        DrawLineUnlessZero(phrases.Fees, statement.Fees);
        DrawPlant();
        DrawLineUnlessZero(phrases.MonthlyFee, statement.MonthlyFee);
        DrawLineUnlessZero(phrases.MeterFees, statement.MeterFees);
        DrawLineUnlessZero(statement.Support > 0 ? phrases.SupportReceived : phrases.SupportGiven, -statement.Support);
    }

    private void DrawLocalEnergy()
    {
        DrawLine(phrases.Bought, statement.LocalPaid, statement.BoughtKwh);
        if (statement.FreeKwh > 0)
            DrawLine(phrases.FreeEnergy, -statement.FreeEnergy, statement.FreeKwh);

        DrawLineUnlessZero(phrases.Discount, -statement.Discount);
        DrawLine(phrases.Sold, -statement.LocalReceived, statement.SoldKwh);
    }

    private void DrawPlant()
    {
        if (statement.Benefit == Benefit.Generation)
            DrawLine(phrases.Generated, statement.PlantCost, statement.GeneratedKwh);
        else
            DrawLineUnlessZero(phrases.Plant, statement.PlantCost);
    }

    private void DrawTotals()
    {
        if (statement.VatRate > 0)
        {
            DrawSum(phrases.Net, statement.Total.Net);
            DrawLine(phrases.Vat(statement.VatRate, statement.Taxed), statement.Total.Vat);
        }

        DrawSum(phrases.Total, statement.Total.Due);

        if (statement.Before is { } before)
        {
            DrawLine(phrases.BilledBefore, -before.Due);
            DrawSum(phrases.Difference, statement.Payable.Due);
        }
    }

    private void DrawLineUnlessZero(string label, decimal amount)
    {
        if (amount != 0)
            DrawLine(label, amount);
    }

    private void DrawLine(string label, decimal amount, decimal? kwh = null)
    {
        canvas.Rule(Canvas.Left, y, Palette.LightGrey);
        DrawCells(label, kwh, amount, Lato.Regular(LineFontSize));
    }

    private void DrawSum(string label, decimal amount)
    {
        canvas.Rule(Canvas.Left, y, Palette.Ink);
        DrawCells(label, kwh: null, amount, Lato.Bold(LineFontSize));
    }

    private void DrawCells(string label, decimal? kwh, decimal amount, XFont font)
    {
        var baseline = y + LineBaseline;
        canvas.Text(label, Canvas.Left, baseline, font, Palette.Ink);
        if (kwh is not null)
        {
            var energy = $"{phrases.Number(kwh.Value, places: 1)} kWh";
            canvas.TextEndingAt(energy, KwhColumnEnd, baseline, font, Palette.SoftInk);
        }

        canvas.TextEndingAt(phrases.Money(amount), Canvas.Right, baseline, font, Palette.Ink);
        y += LineHeight;
    }

    private void DrawDailyChart()
    {
        var hasTraded = statement.Daily.Any(day => day.Bought > 0 || day.Sold > 0);

        // A statement is one page, and with nearly all lines filled it has no room for the chart.
        var hasRoom = y + DailyChart.Height + SmallPrintGap + SmallPrintHeight <= Canvas.Bottom;
        if (!hasTraded || !hasRoom)
            return;

        new DailyChart(canvas, phrases, statement.Daily, top: y).Draw(savings.ChartLabels);
        y += DailyChart.Height;
    }

    private void DrawSmallPrint()
    {
        List<string> sentences = [savings.MeasuredBy(statement.CostWithoutBenefit)];
        if (statement.Grid is null)
            sentences.Insert(0, phrases.BilledBySupplier(statement.GridCost));
        if (statement.MeterFees != 0 || statement.FreeEnergy != 0 || statement.Discount != 0)
            sentences.Add(savings.LeavesOutTariff);

        var text = string.Join(' ', sentences);
        canvas.Paragraph(text, top: y + SmallPrintGap, SmallPrintHeight, Lato.Regular(9.5), Palette.SoftInk);
    }
}
