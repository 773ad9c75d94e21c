namespace Commonwatt.Cli;

/// <summary>Shows how far work has come, once it has taken a second: a line that redraws on a terminal, and now and then a new line in a log.</summary>
internal sealed class ProgressLine : IProgress<double>, IDisposable
{
    private const int BarWidth = 24;
    private readonly Lock gate = new();
    private readonly Timer timer;
    private readonly TextWriter writer;
    private readonly bool animated;
    private double? share;
    private int drawn,
        ticks;
    private bool finished;

    public ProgressLine(string activity, TextWriter writer, bool animated)
    {
        (this.writer, this.animated) = (writer, animated);
        timer = new Timer(_ => Draw(activity), null, TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(animated ? 0.2 : 5));
    }

    public void Report(double value) => share = Math.Clamp(value, 0, 1);

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            finished = true;
            if (animated && drawn > 0)
                writer.Write($"\r{new string(' ', drawn)}\r");
        }
    }

    private void Draw(string activity)
    {
        lock (gate)
        {
            if (finished)
                return;
            var line = (share, animated) switch
            {
                (null, _) => $"{activity}{(animated ? new string('.', 1 + ticks++ % 3) : "..."), -3}",
                ({ } done, true) =>
                    $"{activity} [{new string('#', (int)(BarWidth * done)), -BarWidth}] {(int)(100 * done)}%",
                ({ } done, false) => $"{activity}: {(int)(100 * done)}%",
            };
            drawn = Math.Max(drawn, line.Length);
            writer.Write(animated ? $"\r{line}" : line + Environment.NewLine);
        }
    }
}
