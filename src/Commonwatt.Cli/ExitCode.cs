namespace Commonwatt.Cli;

/// <summary>How a command ended, as scripts see it.</summary>
internal static class ExitCode
{
    public const int Bug = 1;
    public const int BadInput = 2;

    /// <summary>A ledger, or the engine's check of its own result, did not hold.</summary>
    public const int CheckFailed = 3;

    /// <summary>What shells give a command that Ctrl+C stopped.</summary>
    public const int Interrupted = 130;
}
