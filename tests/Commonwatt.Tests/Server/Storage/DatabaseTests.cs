using Commonwatt.Server;
using Microsoft.EntityFrameworkCore;

namespace Commonwatt.Tests;

/// <summary>What the database itself guarantees, whatever the server's code does.</summary>
public class DatabaseTests(SharedServer server) : IClassFixture<SharedServer>
{
    // The starts of two intervals, in seconds.
    private const long First = 900;
    private const long Second = 1800;

    // The id of a community that no other test on the shared server has.
    private readonly string community = $"{Guid.NewGuid():N}";

    [Theory]
    [InlineData(DatabaseKind.Sqlite)]
    [InlineData(DatabaseKind.Postgres)]
    public async Task The_migrations_give_the_whole_model(DatabaseKind database)
    {
        var host = await server.On(database);

        var lacksMigration = await host.Store.Read(db => Task.FromResult(db.Database.HasPendingModelChanges()));

        Assert.False(lacksMigration);
    }

    [Theory]
    [InlineData(DatabaseKind.Sqlite)]
    [InlineData(DatabaseKind.Postgres)]
    public async Task A_second_clearing_of_an_interval_is_refused_with_all_of_its_change(DatabaseKind database)
    {
        var host = await server.On(database);
        await Add(host, GateAt(First, energy: 1));

        var change = Add(host, GateAt(Second, energy: 2), GateAt(First, energy: 2));

        await Assert.ThrowsAsync<DbUpdateException>(() => change);
        var gates = await host.Store.Read(db => db.Gates.Where(gate => gate.SiteId == community).ToListAsync());
        Assert.Equal([First], gates.Select(gate => gate.Start));
    }

    [Theory]
    [InlineData(DatabaseKind.Sqlite)]
    [InlineData(DatabaseKind.Postgres)]
    public async Task No_two_blocks_of_a_ledger_have_the_same_interval_or_number(DatabaseKind database)
    {
        var host = await server.On(database);

        await Add(host, Block(number: 1, First));

        await Assert.ThrowsAsync<DbUpdateException>(() => Add(host, Block(number: 2, First)));
        await Assert.ThrowsAsync<DbUpdateException>(() => Add(host, Block(number: 1, Second)));
    }

    /// <summary>Adds rows in one change.</summary>
    private static Task Add(Host host, params object[] rows) => host.Store.Write(db => db.AddRangeAsync(rows));

    private Gate GateAt(long start, long energy) => new(community, start, true, energy, Price: 1);

    private StoredBlock Block(int number, long start) => new(community, number, start, []);
}
