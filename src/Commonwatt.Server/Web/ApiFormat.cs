using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.OpenApi;

namespace Commonwatt.Server;

/// <summary>How the API reads and writes JSON, and how it describes itself.</summary>
internal static class ApiFormat
{
    public static void AddTo(IServiceCollection services)
    {
        services
            .AddProblemDetails()
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(http =>
            {
                var json = http.SerializerOptions;
                (
                    json.PropertyNamingPolicy,
                    json.RespectNullableAnnotations,
                    json.RespectRequiredConstructorParameters
                ) = (JsonNamingPolicy.SnakeCaseLower, true, true);
                json.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
                json.Converters.Add(new TimeWithOffset());
            });
        services.AddOpenApi(api =>
            api.AddDocumentTransformer(
                    (document, _, _) =>
                    {
                        (document.Info.Title, document.Servers) = ("Commonwatt", []);
                        document.AddComponent(
                            "token",
                            new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" }
                        );
                        document.Security = [new() { [new OpenApiSecuritySchemeReference("token", document)] = [] }];

                        // The guard reads these from the route, so not every handler names them.
                        foreach (var (path, item) in document.Paths)
                        {
                            foreach (
                                var operation in item.Operations!.Values.Where(operation =>
                                    path.Contains("{community}", StringComparison.Ordinal)
                                    && operation.Parameters?.Any(known => known.Name == "community") != true
                                )
                            )
                            {
                                (operation.Parameters ??= []).Insert(
                                    0,
                                    new OpenApiParameter
                                    {
                                        Name = "community",
                                        In = ParameterLocation.Path,
                                        Required = true,
                                        Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                                    }
                                );
                            }
                        }

                        return Task.CompletedTask;
                    }
                )
                .AddSchemaTransformer(
                    (schema, context, _) =>
                    {
                        if (
                            (Nullable.GetUnderlyingType(context.JsonTypeInfo.Type) ?? context.JsonTypeInfo.Type)
                            == typeof(DateTimeOffset)
                        )
                        {
                            (schema.Type, schema.Format) = (
                                context.JsonTypeInfo.Type == typeof(DateTimeOffset)
                                    ? JsonSchemaType.String
                                    : JsonSchemaType.String | JsonSchemaType.Null,
                                "date-time"
                            );
                        }

                        return Task.CompletedTask;
                    }
                )
        );
    }

    internal sealed class TimeWithoutOffsetException()
        : JsonException("Write a time with its offset, as in 2025-06-01T12:00+02:00.");

    /// <summary>A time without an offset would otherwise be taken as the server's own.</summary>
    private sealed class TimeWithOffset : JsonConverter<DateTimeOffset>
    {
        public override DateTimeOffset Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) =>
            reader.GetDateTime().Kind == DateTimeKind.Unspecified
                ? throw new TimeWithoutOffsetException()
                : reader.GetDateTimeOffset();

        public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value);
    }
}
