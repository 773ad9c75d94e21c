using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Storage;

namespace Commonwatt.Server;

internal abstract class Db(DbContextOptions options) : IdentityUserContext<User>(options), IDataProtectionKeyContext
{
    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    public DbSet<Site> Sites => Set<Site>();

    public DbSet<Seat> Seats => Set<Seat>();

    public DbSet<CaseFile> CaseFiles => Set<CaseFile>();

    public DbSet<EarlierSettings> EarlierSettings => Set<EarlierSettings>();

    public DbSet<StoredReading> Readings => Set<StoredReading>();

    public DbSet<StoredOrder> Orders => Set<StoredOrder>();

    public DbSet<Gate> Gates => Set<Gate>();

    public DbSet<StoredBlock> Blocks => Set<StoredBlock>();

    public DbSet<Outcome> Outcomes => Set<Outcome>();

    public DbSet<Closing> Closings => Set<Closing>();

    public DbSet<StoredStatement> Statements => Set<StoredStatement>();

    public DbSet<Invitation> Invitations => Set<Invitation>();

    public DbSet<ApiToken> Tokens => Set<ApiToken>();

    public DbSet<AuditEntry> Audit => Set<AuditEntry>();

    public DbSet<Secret> Secrets => Set<Secret>();

    public Task<Site> Site(string id) => Sites.AsNoTracking().SingleAsync(site => site.Id == id);

    /// <summary>Inserts rows with one prepared command, which takes a tenth of the time of tracking them. Names come from the code, never from a user.</summary>
    public async Task Insert(string table, string columns, IEnumerable<object?[]> rows, string onConflict = "")
    {
        var names = columns.Split(' ');
        await using var command = Database.GetDbConnection().CreateCommand();
        command.Transaction = Database.CurrentTransaction!.GetDbTransaction();
        foreach (var chunk in rows.Chunk(Database.IsSqlite() ? 1 : 250))
        {
            // SQLite is quickest row by row, and PostgreSQL with few round trips.
            if (command.Parameters.Count != chunk.Length * names.Length)
            {
                command.Parameters.Clear();
                for (var i = 0; i < chunk.Length * names.Length; i++)
                {
                    var parameter = command.CreateParameter();
                    parameter.ParameterName = $"@p{i}";
                    command.Parameters.Add(parameter);
                }

                command.CommandText =
                    $"INSERT INTO \"{table}\" (\"{string.Join("\", \"", names)}\") VALUES "
                    + $"{string.Join(", ", Enumerable.Range(0, command.Parameters.Count).Select(i => $"@p{i}").Chunk(names.Length).Select(row => $"({string.Join(", ", row)})"))} {onConflict}";
            }

            for (var i = 0; i < command.Parameters.Count; i++)
                command.Parameters[i].Value = chunk[i / names.Length][i % names.Length] ?? DBNull.Value;
            await command.ExecuteNonQueryAsync();
        }
    }
}

// Each database has its own migrations.
internal sealed class SqliteDb(DbContextOptions<SqliteDb> options) : Db(options)
{
    internal sealed class DesignTime : IDesignTimeDbContextFactory<SqliteDb>
    {
        public SqliteDb CreateDbContext(string[] args) =>
            new(new DbContextOptionsBuilder<SqliteDb>().UseSqlite().Options);
    }
}

internal sealed class PostgresDb(DbContextOptions<PostgresDb> options) : Db(options)
{
    internal sealed class DesignTime : IDesignTimeDbContextFactory<PostgresDb>
    {
        public PostgresDb CreateDbContext(string[] args) =>
            new(new DbContextOptionsBuilder<PostgresDb>().UseNpgsql().Options);
    }
}
