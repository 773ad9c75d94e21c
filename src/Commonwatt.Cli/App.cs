using System.CommandLine;
using System.CommandLine.Help;

namespace Commonwatt.Cli;

/// <summary>Parses the command line, runs a command, and turns its outcome into an exit code.</summary>
internal static class App
{
    public static int Run(string[] args, Terminal terminal)
    {
        var parsed = Parse(args, terminal);
        try
        {
            return Invoke(parsed, terminal);
        }
        catch (InputException exception)
        {
            terminal.Fail(exception.Problems);
            return ExitCode.BadInput;
        }
        catch (CheckFailedException exception)
        {
            terminal.Fail([exception.Message]);
            return ExitCode.CheckFailed;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            terminal.Fail([exception.Message]);
            return ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("Stopped. Earlier results are as they were.");
            return ExitCode.Interrupted;
        }
        catch (Exception exception)
        {
            terminal.Error.WriteLine(
                $"This is a bug in Commonwatt. Please report it with the command and these lines.\n{exception}"
            );
            return ExitCode.Bug;
        }
    }

    private static ParseResult Parse(string[] args, Terminal terminal)
    {
        var root = new Command("commonwatt", "Settles local energy markets from a community's meter readings.")
        {
            new HelpOption { Recursive = true },
            new VersionOption(),
            Options.Threads,
            new RunCommand(terminal).Define(),
        };

        // Setting up the other commands would take a good part of a short run.
        if (args is not ["run", ..])
            AddOtherCommands(root, terminal);

        // A value such as @home is a member's id, not the name of a file of arguments.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        return root.Parse(args.Length == 0 ? ["--help"] : args, configuration);
    }

    private static void AddOtherCommands(Command root, Terminal terminal)
    {
        root.Add(new CompareCommand(terminal).Define());
        root.Add(new SweepCommand(terminal).Define());
        root.Add(new StatementsCommand(terminal).Define());
        root.Add(new ClearCommand(terminal).Define());
        root.Add(new NegotiateCommand(terminal).Define());
        root.Add(new StudyCommand(terminal).Define());
        root.Add(new InspectCommand(terminal).Define());
        root.Add(new NewCommand(terminal).Define());
        root.Add(new LedgerCommand(terminal).Define());
        root.Add(new ServeCommand(terminal).Define());
        root.Add(new BackupCommand(terminal).Define());
    }

    private static int Invoke(ParseResult parsed, Terminal terminal)
    {
        if (parsed.Errors.Count > 0)
            throw new InputException(Usage.Problems(parsed));

        Work.Threads = parsed.GetValue(Options.Threads) ?? Environment.ProcessorCount;

        var configuration = new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        };
        return parsed.Invoke(configuration);
    }
}
