namespace Commonwatt.Files;

/// <summary>A shared plant of a case, with where its output and its shares come from.</summary>
/// <param name="Plant">The plant itself, as yet without shares.</param>
/// <param name="Place">Where it is listed, for messages.</param>
/// <param name="Meters">The ids of its meters as they are written, with spaces between them, if it names any.</param>
/// <param name="OutputFile">A download with its output, if that is not in generation.csv or among the meters.</param>
/// <param name="CoefficientsFile">A file with the members' shares in it, if those are not in members.csv.</param>
internal sealed record CasePlant(
    Plant Plant,
    Place Place,
    string? Meters,
    InputFile? OutputFile,
    InputFile? CoefficientsFile
)
{
    public string Id => Plant.Id;
}
