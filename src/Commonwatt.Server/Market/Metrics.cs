using System.Diagnostics.Metrics;

namespace Commonwatt.Server;

internal static class Metrics
{
    public static Meter Meter { get; } = new("Commonwatt");

    public static Histogram<double> GateDelay { get; } =
        Meter.CreateHistogram<double>("commonwatt.gate.delay", "s", "From a gate's time to its clearing.");

    public static Counter<long> Settled { get; } = Meter.CreateCounter<long>("commonwatt.intervals.settled");

    public static Counter<long> Orders { get; } = Meter.CreateCounter<long>("commonwatt.orders");
}
