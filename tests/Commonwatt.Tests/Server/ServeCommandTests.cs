namespace Commonwatt.Tests;

/// <summary>What <c>serve</c> does with options under which it cannot start.</summary>
public class ServeCommandTests
{
    [Theory]
    [InlineData("https://127.0.0.1:5744")]
    [InlineData("http://127.0.0.1:99999")]
    public void A_wrong_address_is_bad_input(string url)
    {
        using var scratch = new Scratch();

        var outcome = Scratch.Command("serve", "--urls", url, "--data", scratch["data"]);

        outcome.Refuses("--urls");
    }
}
