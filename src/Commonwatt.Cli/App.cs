using System.CommandLine;
using System.CommandLine.Help;

namespace Commonwatt.Cli;

/// <summary>Parses the command line, runs a command, and turns its outcome into an exit code.</summary>
internal static class App
{
    public const int Done = 0,
        Bug = 1,
        BadInput = 2,
        CheckFailed = 3,
        Interrupted = 130;

    public static int Run(string[] args, Terminal terminal)
    {
        var root = new Command("commonwatt", "Settles local energy markets from a community's meter readings.")
        {
            new HelpOption { Recursive = true },
            new VersionOption(),
            Options.Threads,
            RunCommand.Create(terminal),
        };

        // Setting up the other commands would take a good part of a short run.
        Func<Terminal, Command>[] others = args is ["run", ..]
            ? []
            :
            [
                CompareCommand.Create,
                SweepCommand.Create,
                StatementsCommand.Create,
                ClearCommand.Create,
                NegotiateCommand.Create,
                StudyCommand.Create,
                InspectCommand.Create,
                NewCommand.Create,
                LedgerCommand.Create,
                ServeCommand.Create,
                ServeCommand.Backup,
            ];
        Array.ForEach(others, create => root.Add(create(terminal)));

        // A value such as @home is a member's id, not the name of a file of arguments.
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        try
        {
            if (parsed.Errors.Count > 0)
                throw new InputException([.. Usage.Problems(parsed)]);
            Work.Threads = parsed.GetValue(Options.Threads) ?? Environment.ProcessorCount;
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (InputException exception)
        {
            terminal.Fail(exception.Problems);
            return BadInput;
        }
        catch (CheckFailedException exception)
        {
            terminal.Fail([exception.Message]);
            return CheckFailed;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            terminal.Fail([exception.Message]);
            return BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("Stopped. Earlier results are as they were.");
            return Interrupted;
        }
        catch (Exception exception)
        {
            terminal.Error.WriteLine(
                $"This is a bug in Commonwatt. Please report it with the command and these lines.\n{exception}"
            );
            return Bug;
        }
    }
}
