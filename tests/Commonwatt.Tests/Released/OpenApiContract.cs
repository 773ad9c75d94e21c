using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>
/// Reads routes, parameters and fields from an OpenAPI document. A field is known by its route and its place in the
/// body, so the names of schemas do not count.
/// </summary>
internal sealed class OpenApiContract
{
    private readonly Contract contract = new();
    private readonly JsonNode document;

    /// <summary>The references being followed, so that a schema that contains itself comes to an end.</summary>
    private readonly HashSet<string> openReferences = [];

    private OpenApiContract(JsonNode document) => this.document = document;

    /// <summary>Who sends a value, and so is bound by its required fields.</summary>
    private enum Sender
    {
        Caller,
        Server,
    }

    public static Contract Read(string json)
    {
        var reader = new OpenApiContract(JsonNode.Parse(json));
        foreach (var (path, methods) in Fields(reader.document["paths"]))
        {
            foreach (var (method, operation) in Fields(methods))
                reader.ReadOperation($"{method.ToUpperInvariant()} {path}", operation);
        }

        return reader.contract;
    }

    private static JsonObject Fields(JsonNode node) => node as JsonObject ?? [];

    private static JsonArray Items(JsonNode node) => node as JsonArray ?? [];

    private static bool IsRequired(JsonNode node) => (bool?)node?["required"] == true;

    private static string TypeOf(JsonObject schema)
    {
        var type = schema["type"];
        var names = type is JsonArray several ? several.GetValues<string>() : [(string)type];
        return $"{string.Join('|', names.Order())} {schema["format"]}".Trim();
    }

    private void ReadOperation(string route, JsonNode operation)
    {
        contract.Offer(route);

        foreach (var parameter in Items(operation["parameters"]))
            ReadParameter(route, parameter);

        var body = operation["requestBody"];
        ReadContent($"{route} request", body, Sender.Caller);
        if (IsRequired(body))
            contract.Require(route, "a body");

        foreach (var (status, response) in Fields(operation["responses"]))
        {
            contract.Offer($"{route} {status}");
            ReadContent($"{route} {status}", response, Sender.Server);
        }
    }

    private void ReadParameter(string route, JsonNode parameter)
    {
        var name = $"{parameter["in"]} parameter {parameter["name"]}";
        ReadSchema($"{route} {name}", parameter["schema"], Sender.Caller);

        if (IsRequired(parameter))
            contract.Require(route, name);
    }

    private void ReadContent(string place, JsonNode message, Sender sender)
    {
        foreach (var (mediaType, content) in Fields(message?["content"]))
            ReadSchema($"{place} {mediaType} $", content["schema"], sender);
    }

    private void ReadSchema(string place, JsonNode node, Sender sender)
    {
        if (node is not JsonObject schema)
            return;

        if (schema["$ref"] is { } reference)
        {
            ReadReference(place, (string)reference, sender);
            return;
        }

        contract.Offer(place);
        contract.Offer($"{place} is {TypeOf(schema)}");
        if (schema["default"] is { } defaultValue)
            contract.Offer($"{place} defaults to {defaultValue}");

        ReadFields(place, schema, sender);
        ReadSchema($"{place}[]", schema["items"], sender);
        ReadSchema($"{place}.*", schema["additionalProperties"], sender);
    }

    private void ReadReference(string place, string reference, Sender sender)
    {
        if (!openReferences.Add(reference))
            return;

        var name = reference.Split('/')[^1];
        ReadSchema(place, document["components"]["schemas"][name], sender);
        openReferences.Remove(reference);
    }

    private void ReadFields(string place, JsonObject schema, Sender sender)
    {
        foreach (var (name, field) in Fields(schema["properties"]))
            ReadSchema($"{place}.{name}", field, sender);

        foreach (var name in Items(schema["required"]).GetValues<string>())
        {
            if (sender == Sender.Caller)
                contract.Require(place, name);
            else
                contract.Offer($"{place}.{name} is always sent");
        }
    }
}
