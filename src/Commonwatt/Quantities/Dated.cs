namespace Commonwatt;

/// <summary>Something that changes on certain days. It has one version on every day, however early or late.</summary>
internal sealed class Dated<T>
{
    // In the order of time. The first holds from the earliest day that there is.
    private readonly List<DateOnly> firstDays;
    private readonly List<T> versions;

    /// <summary>Something that never changes.</summary>
    public Dated(T always)
        : this([DateOnly.MinValue], [always]) { }

    private Dated(List<DateOnly> firstDays, List<T> versions)
    {
        this.firstDays = firstDays;
        this.versions = versions;
    }

    /// <summary>The versions, in the order of time.</summary>
    public IReadOnlyList<T> Versions => versions;

    /// <summary>The days on which a new version starts, in the order of time.</summary>
    public IEnumerable<DateOnly> ChangeDays => firstDays.Skip(1);

    public T On(DateOnly day)
    {
        // Where no version starts on the day itself, the search gives the complement of the next one's place.
        var found = firstDays.BinarySearch(day);
        return versions[found >= 0 ? found : ~found - 1];
    }

    /// <summary>The versions that hold on some days, each with those of the days on which it does.</summary>
    public IEnumerable<Version<T>> During(DayRange days)
    {
        for (var i = 0; i < versions.Count; i++)
        {
            var lastDay = i + 1 < versions.Count ? firstDays[i + 1].AddDays(-1) : DateOnly.MaxValue;
            var held = new DayRange(firstDays[i], lastDay).Within(days);
            if (!held.IsEmpty)
                yield return new Version<T>(held, versions[i]);
        }
    }

    /// <summary>The same before a day, and another version on all days from then on.</summary>
    public Dated<T> Then(DateOnly from, T version)
    {
        var kept = firstDays.Count(day => day < from);
        return new Dated<T>([.. firstDays[..kept], from], [.. versions[..kept], version]);
    }

    /// <summary>Something else that changes on the same days.</summary>
    public Dated<TResult> Select<TResult>(Func<T, TResult> convert) => new(firstDays, [.. versions.Select(convert)]);
}

/// <summary>One version of something <see cref="Dated{T}"/>, and days on which it holds.</summary>
internal sealed record Version<T>(DayRange Days, T Value);
