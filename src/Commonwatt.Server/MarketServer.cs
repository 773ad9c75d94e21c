using System.Net;
using System.Net.Sockets;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Metrics;
using Orleans.Configuration;
using StackExchange.Redis;

namespace Commonwatt.Server;

/// <summary>With <c>Redis</c>, the node joins a cluster, and other nodes reach it at <c>Silo</c>.</summary>
internal sealed record ServerOptions(
    string Data,
    string Urls,
    string? Database = null,
    bool Demo = false,
    string? Redis = null,
    IPEndPoint? Silo = null
)
{
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>An account that gets a new password.</summary>
    public string? Reset { get; init; }
}

/// <summary>Puts the server together: the database, the silo, the guards, the API and the pages.</summary>
internal static class MarketServer
{
    /// <summary>Starts it, and says what a person needs to get in.</summary>
    public static async Task<WebApplication> Start(ServerOptions options, Action<string> say)
    {
        if (
            options
                .Urls.Split(';')
                .Any(url =>
                    !Uri.TryCreate(url.Replace('*', 'a').Replace('+', 'a'), UriKind.Absolute, out var parsed)
                    || parsed.Scheme != "http"
                    || parsed.PathAndQuery != "/"
                )
        )
        {
            throw new InputException(
                $"--urls is {UserText.Quote(options.Urls)}. Give it an address such as http://127.0.0.1:5080. For https, put a proxy in front."
            );
        }

        var store = new Store(options.Data, options.Database);
        try
        {
            await store.Prepare();
            var app = Build(options, store);
            await app.StartAsync();
            await using var scope = app.Services.CreateAsyncScope();
            foreach (var line in options.Demo ? await Demo.Prepare(scope.ServiceProvider) : [])
                say(line);
            if (options.Reset is { } email)
                say(await Accounts.NewSignIn(scope.ServiceProvider.GetRequiredService<UserManager<User>>(), email));
            if (!await store.Read(db => db.Users.AnyAsync(user => user.IsOperator)))
            {
                say(
                    $"Create the operator with this link, which works once: {app.Urls.First()}{await app.Services.GetRequiredService<Accounts>().Invite(null, null, null)}"
                );
            }

            foreach (
                var id in await store.Read(db =>
                    db.Sites.Where(site => site.NextGate != null).Select(site => site.Id).ToListAsync()
                )
            )
            {
                await app.Services.GetRequiredService<IGrainFactory>().GetGrain<IMarketGrain>(id).Wake();
            }

            say($"Listening on {string.Join(" and ", app.Urls)}");
            return app;
        }
        catch (Exception exception)
            when (exception.GetBaseException()
                    is System.Data.Common.DbException
                        or SocketException
                        or RedisException
                        or FormatException
                || exception is System.Data.Common.DbException
            )
        {
            throw new InputException(
                $"The server cannot start: {exception.Message.TrimEnd('.')}. Check --urls, --data, --database and --redis."
            );
        }
    }

    private static WebApplication Build(ServerOptions options, Store store)
    {
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                ContentRootPath = AppContext.BaseDirectory,
                ApplicationName = "Commonwatt.Server",
                EnvironmentName = Environments.Production,
            }
        );
        builder
            .WebHost.UseUrls(options.Urls)
            .ConfigureKestrel(kestrel =>
                (kestrel.Limits.MaxRequestBodySize, kestrel.AddServerHeader) = (8 << 20, false)
            );
        builder
            .Logging.ClearProviders()
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Orleans", LogLevel.Error)
            .AddFilter("Orleans.Grain", LogLevel.Critical)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
        builder.UseOrleans(silo => AddSilo(silo, options));

        var services = builder.Services;
        services
            .AddSingleton(_ => store)
            .AddScoped(_ => store.Open())
            .AddSingleton(options)
            .AddSingleton(options.Clock)
            .AddMemoryCache();
        services.AddSingleton<Accounts>().AddSingleton<Management>().AddSingleton<Trading>().AddSingleton<MonthClose>();
        services.AddRazorComponents();
        services.Configure<FormOptions>(form =>
            (form.MultipartBodyLengthLimit, form.ValueCountLimit) = (Unpacking.MaxBytes, 6000)
        );
        ApiFormat.AddTo(services);
        services
            .AddHealthChecks()
            .AddAsyncCheck("database", async () =>
                await store.Read(db => db.Database.CanConnectAsync())
                    ? HealthCheckResult.Healthy()
                    : HealthCheckResult.Unhealthy()
            );
        if (builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"] is not null)
        {
            services
                .AddOpenTelemetry()
                .WithMetrics(metrics =>
                    metrics
                        .AddMeter(
                            Metrics.Meter.Name,
                            "Microsoft.AspNetCore.Hosting",
                            "Microsoft.Orleans",
                            "System.Runtime"
                        )
                        .AddOtlpExporter()
                );
        }

        AddGuards(services);

        var app = builder.Build();
        app.UseForwardedHeaders(
            new ForwardedHeadersOptions
            {
                ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
            }
        );
        app.UseExceptionHandler()
            .UseHsts()
            .UseRouting()
            .UseAuthentication()
            .Use(Guard.Identify)
            .UseRateLimiter()
            .Use(Guard.Admit);
        app.MapHealthChecks("/healthz").AllowAnonymous();
        app.MapOpenApi().AllowAnonymous();
        Api.Map(app, store, options.Clock);
        Pages.MapAssets(app);
        var pages = app.MapGroup("").ExcludeFromDescription();
        AccountPages.Map(pages);
        OperatorPages.Map(pages);
        MemberPages.Map(pages);
        return app;
    }

    private static void AddGuards(IServiceCollection services)
    {
        // Keys in the database let any node read any node's cookies.
        services.AddDataProtection().SetApplicationName("Commonwatt").PersistKeysToDbContext<Db>();
        services.AddAuthentication(IdentityConstants.ApplicationScheme).AddIdentityCookies();
        services.ConfigureApplicationCookie(cookie =>
            (cookie.Cookie.Name, cookie.ExpireTimeSpan) = ("commonwatt.session", TimeSpan.FromHours(12))
        );
        services
            .AddIdentityCore<User>(identity =>
            {
                identity.Password = new PasswordOptions
                {
                    RequiredLength = AccountPages.PasswordLength,
                    RequireDigit = false,
                    RequireLowercase = false,
                    RequireUppercase = false,
                    RequireNonAlphanumeric = false,
                };
                (identity.Lockout.DefaultLockoutTimeSpan, identity.User.RequireUniqueEmail) = (
                    TimeSpan.FromMinutes(15),
                    true
                );
            })
            .AddEntityFrameworkStores<Db>()
            .AddSignInManager();
        services.Configure<SecurityStampValidatorOptions>(stamps =>
            stamps.ValidationInterval = TimeSpan.FromMinutes(1)
        );
        services.AddAntiforgery(antiforgery => antiforgery.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest);

        static RateLimitPartition<string> PerMinute(string? who, int requests) =>
            RateLimitPartition.GetFixedWindowLimiter(who ?? "", _ => new FixedWindowRateLimiterOptions
            {
                PermitLimit = requests,
                Window = TimeSpan.FromMinutes(1),
            });
        services.AddRateLimiter(limiter =>
        {
            limiter.OnRejected = (rejected, _) =>
                new(Guard.Refuse(rejected.HttpContext, 429, "Too many requests. Wait a minute."));
            limiter.AddPolicy(AccountPages.SignInLimit, context =>
                PerMinute($"{context.Connection.RemoteIpAddress}", 30)
            );
            limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context =>
                context.Features.Get<Caller>() is { } caller
                    ? PerMinute(caller.Token?.Id ?? caller.UserId, caller.IsOperator ? 60_000 : 6000)
                    : PerMinute($"{context.Connection.RemoteIpAddress}", 1200)
            );
        });
    }

    private static void AddSilo(ISiloBuilder silo, ServerOptions options)
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        var address = options.Silo ?? (IPEndPoint)probe.LocalEndpoint;
        silo.Configure<ReminderOptions>(reminders =>
            (reminders.MinimumReminderPeriod, reminders.RefreshReminderListPeriod) = (
                MarketGrain.Heartbeat,
                3 * MarketGrain.Heartbeat
            )
        );
        if (options.Redis is null)
        {
            silo.UseLocalhostClustering(address.Port, gatewayPort: 0).UseInMemoryReminderService();
            return;
        }

        silo.Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = "commonwatt")
            .ConfigureEndpoints(address.Address, address.Port, gatewayPort: 0)
            .Configure<ClusterMembershipOptions>(membership => membership.ProbeTimeout = TimeSpan.FromSeconds(3))
            .UseRedisClustering(redis => redis.ConfigurationOptions = ConfigurationOptions.Parse(options.Redis))
            .UseRedisReminderService(redis => redis.ConfigurationOptions = ConfigurationOptions.Parse(options.Redis));
    }
}
