namespace Commonwatt.Tests;

/// <summary>A client that was written for the release's server still works.</summary>
public class ReleasedApiTests
{
    private const string Now = "2025-07-02T09:00+02:00";

    /// <summary>
    /// The release's document gives these two answers a field <c>saved</c>, which they never had. The tests below hold
    /// the fields that they do have.
    /// </summary>
    private static readonly string[] FieldsNeverSent =
    [
        "DELETE /api/v1/communities/{community}/members/{member} 200 application/json $.saved",
        "POST /api/v1/communities/{community}/months/{month}/close 200 application/json $.saved",
    ];

    [Fact]
    public async Task The_api_keeps_its_routes_parameters_and_fields()
    {
        var released = OpenApiContract.Read(ReleasedFiles.Read("openapi.json"));
        Array.ForEach(FieldsNeverSent, released.Withdraw);
        await using var host = await Host.Start(Now);
        using var client = new Client(host.Url);

        var document = await client.Http.GetStringAsync("/openapi/v1.json");

        released.BreaksIn(OpenApiContract.Read(document)).MustBeNone();
    }

    [Fact]
    public async Task Removing_a_member_still_answers_with_the_number_removed()
    {
        await using var host = await Host.Start(Now);
        using var client = await host.Operator();
        var community = await client.NewCommunity("no-trade", members: 2);

        var answer = await client.Call("DELETE", $"{community}/members/m1");

        Assert.Equal(1, (int)answer["removed"]);
    }

    [Fact]
    public async Task Closing_a_month_still_answers_with_its_revision()
    {
        await using var host = await Host.Start(Now);
        using var client = await host.Operator();
        var community = await client.NewCommunity("no-trade", members: 1);
        var reading = new
        {
            member = "m0",
            start = "2025-06-30T23:00+02:00",
            consumed_kwh = 1,
        };
        await client.Call("POST", $"{community}/readings", new[] { reading });

        var answer = await client.Call("POST", $"{community}/months/2025-06/close");

        Assert.Equal(0, (int)answer["revision"]);
    }
}
