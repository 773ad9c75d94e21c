using System.Net;
using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>Checks on what the server answers.</summary>
internal static class ApiAssertions
{
    /// <summary>Checks that a call fails as a bad request, with a text in its answer.</summary>
    public static async Task IsRefused(this Task call, string why)
    {
        var refusal = await Assert.ThrowsAsync<HttpRequestException>(() => call);

        // The message begins with the request, in which the text must not count.
        var answer = refusal.Message.Split(": ", count: 2)[1];
        Assert.Contains(why, answer);
        Assert.Equal(HttpStatusCode.BadRequest, refusal.StatusCode);
    }

    /// <summary>Has the command line verify a ledger or a proof, which must be sound.</summary>
    /// <param name="ledger">The file as the server sent it.</param>
    /// <param name="operatorKey">If given, the key that must have signed it.</param>
    /// <param name="receipts">The server's answers to orders, which it must hold.</param>
    /// <returns>What the command printed.</returns>
    public static string VerifyLedger(byte[] ledger, string operatorKey = null, IEnumerable<JsonNode> receipts = null)
    {
        using var scratch = new Scratch().With("ledger", ledger);

        List<string> command = ["ledger", "verify", scratch["ledger"]];
        if (operatorKey is not null)
            command.AddRange("--key", operatorKey);

        foreach (var (i, receipt) in (receipts ?? []).Index())
        {
            var name = $"receipt{i}";
            scratch.With(name, receipt.ToJsonString());
            command.AddRange("--receipt", scratch[name]);
        }

        return Scratch.Command([.. command]).Succeeds().Out;
    }
}
