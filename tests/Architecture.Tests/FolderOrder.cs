using System.Text.RegularExpressions;

namespace GlesOnVk.Architecture.Tests;

/// <summary>
/// The folders of a project from the top down, as a table in the docs gives them. Its heading starts with "Folder of
/// `src/Name`", and the first cell of each row names folders, with `.` for the project's own. Those in one row cannot
/// use each other.
/// </summary>
internal sealed partial record FolderOrder(string Project, Dictionary<string, int> Rows)
{
    public static IEnumerable<FolderOrder> FindIn(string markdown) =>
        from table in Table().Matches(markdown)
        let rows =
            from cell in table.Groups["cell"].Captures.Index()
            from name in Quoted().Matches(cell.Item.Value)
            select (name.Groups[1].Value, cell.Index)
        select new FolderOrder(table.Groups["project"].Value, rows.ToDictionary());

    public bool Allows(string user, string used) => user == used || Rows[user] < Rows[used];

    [GeneratedRegex(@"\| Folder of `src/(?<project>\w+)`.*\n\|-.*\n(?:\|(?<cell>[^|\n]*)\|.*\n)+")]
    private static partial Regex Table();

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Quoted();
}
