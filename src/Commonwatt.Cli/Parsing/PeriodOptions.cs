using System.CommandLine;

namespace Commonwatt.Cli;

/// <summary>The options that choose which days are billed.</summary>
internal sealed class PeriodOptions
{
    public Option<DateOnly?> From { get; } = CheckedOption.Day("--from", "The first local day to bill.");

    public Option<DateOnly?> To { get; } = CheckedOption.Day("--to", "The last local day to bill.");

    public SettlementOptions Read(ParseResult parsed, CancellationToken cancellation) =>
        new()
        {
            From = parsed.GetValue(From),
            To = parsed.GetValue(To),
            CancellationToken = cancellation,
        };
}
