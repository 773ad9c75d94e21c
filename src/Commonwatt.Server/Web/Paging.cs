using Microsoft.AspNetCore.Mvc;

namespace Commonwatt.Server;

internal sealed record Paged<T>(IReadOnlyList<T> Items, int? NextOffset);

internal readonly record struct Paging(
    [FromQuery(Name = "offset")] int Offset = 0,
    [FromQuery(Name = "limit")] int Limit = 100
)
{
    public async Task<Paged<TView>> Of<T, TView>(IQueryable<T> query, Func<T, TView> view)
    {
        if (Offset < 0 || Limit is < 1 or > 1000)
            throw new InputException("Give an offset from 0, and a limit from 1 to 1000.");
        var rows = await query.Skip(Offset).Take(Limit + 1).ToListAsync();
        return new Paged<TView>([.. rows.Take(Limit).Select(view)], rows.Count > Limit ? Offset + Limit : null);
    }
}
