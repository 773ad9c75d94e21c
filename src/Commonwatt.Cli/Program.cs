using System.Runtime.InteropServices;
using System.Text;
using Commonwatt.Cli;

Rehearsal.StartFor(args);

using var cancellation = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

Console.OutputEncoding = new UTF8Encoding();
var terminal = new Terminal(Console.Out, Console.Error, Animated: !Console.IsErrorRedirected, cancellation.Token);
return App.Run(args, terminal);

// The first signal lets the command tidy up. A second ends the process at once.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}
