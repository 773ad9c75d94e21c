namespace Commonwatt.Tests;

/// <summary>A command line that the release took is still taken, and means the same.</summary>
public class ReleasedCommandTests
{
    private const string RecordedKeyFile = "~/.config/commonwatt/operator.key";

    /// <summary>Each is a command's words joined by dots, such as <c>commonwatt.ledger.verify</c>.</summary>
    public static TheoryData<string> Commands =>
        [.. Directory.GetFiles(ReleasedFiles.PathOf("help")).Select(Path.GetFileNameWithoutExtension)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_command_keeps_its_arguments_and_flags(string command)
    {
        var releasedHelp = ReleasedFiles.Read($"help/{command}.txt").Replace(RecordedKeyFile, DefaultKeyFile());
        var words = command.Split('.').Skip(1);

        var help = Scratch.Command([.. words, "--help"]).Succeeds().Out;

        HelpContract.Read(releasedHelp).BreaksIn(HelpContract.Read(help)).MustBeNone();
    }

    /// <summary>Where the release would look for the signing key of the user who runs the tests.</summary>
    private static string DefaultKeyFile()
    {
        if (Environment.GetEnvironmentVariable("COMMONWATT_SIGNING_KEY_FILE") is { } named)
            return named;

        var settingsFolder = Environment.GetFolderPath(
            Environment.SpecialFolder.ApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return Path.Combine(settingsFolder, "commonwatt", "operator.key");
    }
}
