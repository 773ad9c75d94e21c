namespace Commonwatt.Files;

/// <summary>What is done about missing readings, as the setting <c>data.gaps</c> says.</summary>
internal enum GapRule
{
    /// <summary>They count as zero, and the member does not trade while they last.</summary>
    Skip,

    /// <summary>They are estimated by <see cref="GapFilling"/>, where there are like days to go by.</summary>
    Estimate,

    /// <summary>They are errors.</summary>
    Refuse,
}
