namespace Commonwatt.Tests;

/// <summary>The comparison of OpenAPI documents notices what would break a client, and lets additions pass.</summary>
public class OpenApiContractTests
{
    /// <summary>It has single quotes for double ones, so that the changes below need no escapes.</summary>
    private const string Document = """
        {
          'paths': {
            '/orders': {
              'post': {
                'parameters': [{'name': 'limit', 'in': 'query', 'schema': {'type': 'integer', 'default': 100}}],
                'requestBody': {'content': {'json': {'schema': {'$ref': '#/components/schemas/Order'}}}},
                'responses': {
                  '200': {'content': {'json': {'schema': {'items': {'$ref': '#/components/schemas/Receipt'}}}}}
                }
              }
            }
          },
          'components': {
            'schemas': {
              'Order': {'required': ['kwh'], 'properties': {'kwh': {'type': 'number'}, 'key': {'type': 'string'}}},
              'Receipt': {'required': ['start'], 'properties': {'start': {'type': 'string', 'format': 'date'}}}
            }
          }
        }
        """;

    [Theory]
    [InlineData("'paths': {", "'paths': {'/bids': {'put': {'requestBody': {'required': true}}},")]
    [InlineData("'parameters': [", "'parameters': [{'name': 'offset', 'in': 'query'},")]
    [InlineData("'key':", "'note': {'type': 'string'}, 'key':")]
    [InlineData("'key':", "'limits': {'required': ['kw']}, 'key':")]
    [InlineData("'key':", "'replaces': {'$ref': '#/components/schemas/Order'}, 'key':")]
    [InlineData("['start'], 'properties': {", "['start', 'end'], 'properties': {'end': {'type': 'string'},")]
    [InlineData("['kwh']", "[]")]
    [InlineData("Receipt", "SignedOrder")]
    public void An_api_may_offer_more_and_require_less(string before, string after)
    {
        var later = Document.Replace(before, after);

        var breaks = Read(Document).BreaksIn(Read(later));

        Assert.Empty(breaks);
    }

    [Theory]
    [InlineData("/orders", "/bids", "POST /orders")]
    [InlineData("'post'", "'put'", "POST /orders")]
    [InlineData("'200'", "'201'", "POST /orders 200")]
    [InlineData("'query'", "'header'", "POST /orders query parameter limit")]
    [InlineData("100", "50", "POST /orders query parameter limit defaults to 100")]
    [InlineData("'key'", "'id'", "POST /orders request json $.key")]
    [InlineData("'number'", "'string'", "POST /orders request json $.kwh is number")]
    [InlineData("'start'", "'begin'", "POST /orders 200 json $[].start")]
    [InlineData("'date'", "'date-time'", "POST /orders 200 json $[].start is string date")]
    [InlineData("['start']", "[]", "POST /orders 200 json $[].start is always sent")]
    public void An_api_is_broken_by_what_is_lost_moved_or_changed(string before, string after, string lost)
    {
        var later = Document.Replace(before, after);

        var breaks = Read(Document).BreaksIn(Read(later));

        Assert.Contains($"Lost or changed: {lost}", breaks);
    }

    [Theory]
    [InlineData("['kwh']", "['kwh', 'key']", "key of POST /orders request json $")]
    [InlineData("'query'", "'query', 'required': true", "query parameter limit of POST /orders")]
    [InlineData("'requestBody': {", "'requestBody': {'required': true,", "a body of POST /orders")]
    public void An_api_is_broken_by_what_has_become_required(string before, string after, string required)
    {
        var later = Document.Replace(before, after);

        var breaks = Read(Document).BreaksIn(Read(later));

        Assert.Equal([$"Now required: {required}"], breaks);
    }

    private static Contract Read(string document) => OpenApiContract.Read(document.Replace('\'', '"'));
}
