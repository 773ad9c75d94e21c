using System.CommandLine;
using Commonwatt.Server;

namespace Commonwatt.Cli;

/// <summary><c>commonwatt backup</c> copies the server's database.</summary>
internal sealed class BackupCommand(Terminal terminal)
{
    private readonly Argument<string> file = new("file") { Description = "A new file for the copy." };
    private readonly DatabaseOptions database = new();

    public Command Define()
    {
        var command = new Command("backup", "Copy the server's database as of one moment, while it runs.")
        {
            file,
            database.SqliteFolder,
            database.Postgres,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var path = parsed.GetValue(file)!;
        Store.Backup(database.ReadFolder(parsed), database.ReadConnection(parsed), path);
        terminal.Say($"Wrote {path}. It holds members' data and the signing key, so keep it private.");
    }
}
