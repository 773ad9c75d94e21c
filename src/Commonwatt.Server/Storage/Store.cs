using System.Diagnostics;
using System.Security.Cryptography;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Npgsql;

namespace Commonwatt.Server;

/// <summary>The database, which is the only truth: SQLite in a folder, or PostgreSQL.</summary>
internal sealed class Store : IDisposable
{
    private const string FileName = "commonwatt.db";
    private readonly Func<Db> open;

    // SQLite takes one writer at a time, and its own way of waiting is to sleep.
    private readonly SemaphoreSlim? writer;

    public Store(string data, string? postgres)
    {
        if (postgres is not null)
        {
            open = new PooledDbContextFactory<PostgresDb>(
                new DbContextOptionsBuilder<PostgresDb>().UseNpgsql(Connection(postgres).ConnectionString).Options
            ).CreateDbContext;
            return;
        }

        Directory.CreateDirectory(data);
        CreatePrivate(Path.Combine(data, FileName));
        (open, writer) = (
            new PooledDbContextFactory<SqliteDb>(
                new DbContextOptionsBuilder<SqliteDb>().UseSqlite(Sqlite(data)).Options
            ).CreateDbContext,
            new SemaphoreSlim(1)
        );
    }

    public OperatorKey Key { get; private set; } = null!;

    /// <summary>A copy as of one moment, made while the server runs.</summary>
    public static void Backup(string data, string? postgres, string file)
    {
        if (File.Exists(file) || (postgres is null && !File.Exists(Path.Combine(data, FileName))))
        {
            throw new InputException(
                File.Exists(file)
                    ? $"{UserText.Quote(file)} exists. Name a new file."
                    : $"There is no database in {UserText.Quote(data)}. Name the server's folder with --data."
            );
        }

        CreatePrivate(file);
        try
        {
            if (postgres is null)
                CopySqlite(data, file);
            else
                DumpPostgres(Connection(postgres), file);
        }
        catch (Exception exception)
            when (exception is SqliteException or System.ComponentModel.Win32Exception or InputException)
        {
            File.Delete(file);
            throw new InputException(
                $"The backup failed: {exception.Message.TrimEnd('.')}. Check --data or --database. PostgreSQL needs its tool pg_dump."
            );
        }
    }

    public Db Open() => open();

    public async Task Prepare()
    {
        await using var db = Open();
        await db.Database.MigrateAsync();
        await Write(writing =>
            writing.Insert(
                "Secrets",
                "Name Bytes",
                [
                    ["signing key", RandomNumberGenerator.GetBytes(32)],
                ],
                "ON CONFLICT DO NOTHING"
            )
        );
        if (db.Database.IsSqlite())
            await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL");
        Key = new OperatorKey((await db.Secrets.SingleAsync()).Bytes);
    }

    public async Task<T> Read<T>(Func<Db, Task<T>> query)
    {
        await using var db = Open();
        return await query(db);
    }

    /// <summary>One transaction, which is on disk when this returns.</summary>
    public async Task Write(Func<Db, Task> change)
    {
        await (writer?.WaitAsync() ?? Task.CompletedTask);
        try
        {
            await using var db = Open();
            await using var transaction = await db.Database.BeginTransactionAsync();
            await change(db);
            await db.SaveChangesAsync();
            await transaction.CommitAsync();
        }
        finally
        {
            writer?.Release();
        }
    }

    /// <summary>A transaction that holds a community's row, so that no other, on any node, changes that community meanwhile.</summary>
    public async Task<T> Change<T>(string siteId, Func<Db, Site, Task<T>> change)
    {
        T result = default!;
        await Write(async db =>
            result = await change(
                db,
                db.Database.IsSqlite()
                    ? await db.Sites.SingleAsync(site => site.Id == siteId)
                    : (
                        await db
                            .Sites.FromSql($"""SELECT * FROM "Sites" WHERE "Id" = {siteId} FOR UPDATE""")
                            .ToListAsync()
                    ).Single()
            )
        );
        return result;
    }

    public void Dispose() => writer?.Dispose();

    private static void CopySqlite(string data, string file)
    {
        using SqliteConnection source = new(Sqlite(data)),
            copy = new(new SqliteConnectionStringBuilder { DataSource = file, Pooling = false }.ConnectionString);
        source.Open();
        source.BackupDatabase(copy);
    }

    private static void DumpPostgres(NpgsqlConnectionStringBuilder target, string file)
    {
        using var dump = Process.Start(
            new ProcessStartInfo("pg_dump", ["--format=custom", "--no-password", $"--file={file}"])
            {
                Environment =
                {
                    ["PGHOST"] = target.Host,
                    ["PGPORT"] = $"{target.Port}",
                    ["PGUSER"] = target.Username,
                    ["PGPASSWORD"] = target.Password,
                    ["PGDATABASE"] = target.Database,
                },
            }
        )!;
        dump.WaitForExit();
        if (dump.ExitCode != 0)
            throw new InputException($"pg_dump ended with code {dump.ExitCode}");
    }

    private static string Sqlite(string data) =>
        new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(Path.Combine(data, FileName)),
        }.ConnectionString;

    private static NpgsqlConnectionStringBuilder Connection(string text)
    {
        try
        {
            return
                Uri.TryCreate(text, UriKind.Absolute, out var url)
                && url.Scheme.StartsWith("postgres", StringComparison.Ordinal)
                && url.UserInfo.Split(':', 2) is var user
                ? new()
                {
                    Host = url.Host,
                    Port = url.Port > 0 ? url.Port : 5432,
                    Database = url.AbsolutePath.TrimStart('/'),
                    Username = Uri.UnescapeDataString(user[0]),
                    Password = Uri.UnescapeDataString(user.ElementAtOrDefault(1) ?? ""),
                }
                : new(text);
        }
        catch (ArgumentException)
        {
            throw new InputException(
                "--database is no connection string. Write one such as \"Host=localhost;Database=commonwatt;Username=commonwatt\"."
            );
        }
    }

    /// <summary>The database holds the signing key and members' data.</summary>
    private static void CreatePrivate(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        if (!File.Exists(path))
            new FileStream(path, options).Dispose();
    }
}
