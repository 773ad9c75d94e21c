namespace Commonwatt.Cli;

/// <summary>
/// Shows how far work has come, once it has taken a second. On a screen that is one line which is redrawn and at last
/// wiped. In a log it is a new line now and then.
/// </summary>
internal sealed class ProgressLine : IProgress<double>, IDisposable
{
    private const int BarWidth = 24;
    private const int MaxDots = 3;

    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ScreenPeriod = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan LogPeriod = TimeSpan.FromSeconds(5);

    private readonly string activity;
    private readonly TextWriter writer;
    private readonly bool animated;
    private readonly Timer timer;

    /// <summary>Keeps the timer's thread from drawing after the line has been wiped.</summary>
    private readonly Lock drawing = new();

    /// <summary>From 0 to 1. It stays null for work that cannot tell.</summary>
    private double? shareDone;

    private int widestLine;
    private int dots;
    private bool isFinished;

    public ProgressLine(string activity, TextWriter writer, bool animated)
    {
        this.activity = activity;
        this.writer = writer;
        this.animated = animated;
        timer = new Timer(_ => Draw(), state: null, Delay, animated ? ScreenPeriod : LogPeriod);
    }

    public void Report(double value) => shareDone = Math.Clamp(value, 0, 1);

    public void Dispose()
    {
        timer.Dispose();
        lock (drawing)
        {
            isFinished = true;
            if (widestLine > 0)
                writer.Write($"\r{new string(' ', widestLine)}\r");
        }
    }

    private void Draw()
    {
        lock (drawing)
        {
            if (isFinished)
                return;

            if (animated)
                RedrawOnScreen();
            else
                AddToLog();
        }
    }

    private void RedrawOnScreen()
    {
        var line = shareDone is { } share ? $"{activity} [{Bar(share)}] {Percent(share)}%" : activity + NextDots();
        widestLine = Math.Max(widestLine, line.Length);
        writer.Write($"\r{line}");
    }

    private void AddToLog() =>
        writer.WriteLine(shareDone is { } share ? $"{activity}: {Percent(share)}%" : $"{activity}...");

    private string NextDots()
    {
        dots = dots % MaxDots + 1;
        return new string('.', dots).PadRight(MaxDots);
    }

    private static string Bar(double share) => new string('#', (int)(BarWidth * share)).PadRight(BarWidth);

    private static int Percent(double share) => (int)(100 * share);
}
