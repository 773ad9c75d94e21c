using PdfSharp.Drawing;

namespace Commonwatt.Reports;

/// <summary>
/// The chart on a statement, with a bar for what the member bought on each day and one for what it sold. Measures are
/// in points.
/// </summary>
internal sealed class DailyChart
{
    /// <summary>The room that it takes. Its legend hangs below that, in the gap before what follows.</summary>
    public const double Height = TitleHeight + PlotHeight + 10;

    private const double TitleHeight = 50;
    private const double PlotHeight = 100;
    private const double PlotLeft = Canvas.Left + 30;
    private const int DaysBetweenLabels = 5;
    private const int MostPlaces = 7;

    // As shares of a day's width.
    private const double BarWidth = 0.4;
    private const double BoughtBarStart = 0.1;
    private const double DayCentre = 0.5;

    private readonly Canvas canvas;
    private readonly Phrases phrases;
    private readonly IReadOnlyList<DaysTrade> days;
    private readonly double top;
    private readonly double dayWidth;
    private readonly double axisKwh;
    private readonly int axisPlaces;

    /// <summary>Fits the scale to the days, of which at least one has some trade.</summary>
    public DailyChart(Canvas canvas, Phrases phrases, IReadOnlyList<DaysTrade> days, double top)
    {
        this.canvas = canvas;
        this.phrases = phrases;
        this.days = days;
        this.top = top;
        dayWidth = (Canvas.Right - PlotLeft) / days.Count;

        // The axis ends at the highest bar, rounded up to one significant digit. Its middle needs one digit more.
        var mostKwh = days.Max(day => Math.Max(day.Bought, day.Sold));
        var powerOfTen = Math.Pow(10, Math.Floor(Math.Log10(mostKwh)));
        axisKwh = Math.Ceiling(mostKwh / powerOfTen) * powerOfTen;
        axisPlaces = Math.Clamp(1 - (int)Math.Log10(powerOfTen), 0, MostPlaces);
    }

    private double PlotBottom => top + TitleHeight + PlotHeight;

    public void Draw(ChartLabels labels)
    {
        canvas.Text(labels.Title, Canvas.Left, top + 34, Lato.Bold(11), Palette.Ink);

        DrawGridLine(shareOfAxis: 0);
        DrawGridLine(shareOfAxis: 0.5);
        DrawGridLine(shareOfAxis: 1);

        for (var day = 0; day < days.Count; day++)
            DrawDay(day);

        DrawLegendEntry(PlotLeft, labels.Bought, Palette.Blue);
        DrawLegendEntry(PlotLeft + 150, labels.Sold, Palette.Orange);
    }

    private void DrawGridLine(double shareOfAxis)
    {
        var y = PlotBottom - shareOfAxis * PlotHeight;
        var kwh = phrases.Number((decimal)(shareOfAxis * axisKwh), axisPlaces);

        canvas.Rule(PlotLeft, y, Palette.LightGrey);
        canvas.TextEndingAt(kwh, PlotLeft - 5, y + 3, Lato.Regular(8), Palette.SoftInk);
    }

    private void DrawDay(int day)
    {
        var centre = PlotLeft + (day + DayCentre) * dayWidth;
        DrawBar(PlotLeft + (day + BoughtBarStart) * dayWidth, days[day].Bought, Palette.Blue);
        DrawBar(centre, days[day].Sold, Palette.Orange);

        var dayOfMonth = day + 1;
        if (dayOfMonth == 1 || dayOfMonth % DaysBetweenLabels == 0)
            canvas.TextCentredOn($"{dayOfMonth}", centre, PlotBottom + 12, Lato.Regular(8), Palette.SoftInk);
    }

    private void DrawBar(double x, double kwh, XBrush colour)
    {
        var height = PlotHeight * kwh / axisKwh;
        canvas.Box(x, PlotBottom - height, BarWidth * dayWidth, height, colour);
    }

    private void DrawLegendEntry(double x, string label, XBrush colour)
    {
        var baseline = PlotBottom + 30;
        canvas.Box(x, baseline - 7.5, width: 10, height: 8, colour);
        canvas.Text(label, x + 15, baseline, Lato.Regular(9), Palette.SoftInk);
    }
}

/// <summary>The title of a <see cref="DailyChart"/>, and what its two kinds of bar stand for.</summary>
internal sealed record ChartLabels(string Title, string Bought, string Sold);
