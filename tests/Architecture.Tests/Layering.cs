using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GlesOnVk.Architecture.Tests;

/// <summary>A file, by its path inside its project. A generated one has none, and any folder may use it.</summary>
internal sealed record SourceFile(string Path, string Text);

/// <summary>
/// Holds a project to its order. It has the C# compiler bind each name in the sources, because an assembly keeps no
/// trace of where a constant or an enum's value came from.
/// </summary>
internal static class Layering
{
    private static readonly string[] UnknownTypeErrors = ["CS0234", "CS0246"];

    public static List<string> FindFaults(FolderOrder order, IEnumerable<SourceFile> files)
    {
        string assembly = "GlesOnVk." + order.Project;
        var compilation = CSharpCompilation.Create(
            assembly,
            files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path)),
            from library in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            where Path.GetFileNameWithoutExtension(library) != assembly
            select MetadataReference.CreateFromFile(library),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
        SyntaxTree[] trees = [.. compilation.SyntaxTrees.Where(tree => tree.FilePath != "")];
        string[] folders = [.. trees.Select(FolderOf).Distinct()];
        List<string> faults =
        [
            .. folders.Except(order.Rows.Keys).Select(folder => $"{folder} is not in the order"),
            .. order.Rows.Keys.Except(folders).Select(folder => $"{folder} is in the order and has no files"),

            // Uses through a type that is not found would go unseen.
            .. from error in compilation.GetDeclarationDiagnostics()
               where UnknownTypeErrors.Contains(error.Id)
               select error.ToString(),
        ];
        return faults.Count > 0 ? faults :
        [
            .. trees.SelectMany(tree => FindWrongNamespaces(assembly, tree)),
            .. trees.SelectMany(tree => FindUpwardUses(order, compilation.GetSemanticModel(tree))).Distinct(),
        ];
    }

    private static string FolderOf(SyntaxTree tree) =>
        Path.GetDirectoryName(tree.FilePath) is { Length: > 0 } folder ? folder.Replace('\\', '/') : ".";

    private static IEnumerable<string> FindWrongNamespaces(string root, SyntaxTree tree)
    {
        string expected = FolderOf(tree) == "." ? root : $"{root}.{FolderOf(tree).Replace('/', '.')}";
        return
            from member in tree.GetCompilationUnitRoot().Members
            where (member as BaseNamespaceDeclarationSyntax)?.Name.ToString() != expected
            select $"{tree.FilePath} must be in namespace {expected}";
    }

    private static IEnumerable<string> FindUpwardUses(FolderOrder order, SemanticModel model) =>
        from node in model.SyntaxTree.GetRoot()
            .DescendantNodes(parent => !IsCommands((parent as ClassDeclarationSyntax)?.Identifier.Text))
        where node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax or ElementAccessExpressionSyntax
        where node.FirstAncestorOrSelf<UsingDirectiveSyntax>() is null
        let found = model.GetSymbolInfo(node)
        let symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault()
        where symbol is not (null or INamespaceSymbol)
        from home in symbol.OriginalDefinition.Locations.Select(location => location.SourceTree)
        where home is { FilePath: not "" }
        let fault =
            !order.Allows(FolderOf(model.SyntaxTree), FolderOf(home)) ? $"{home.FilePath}, which is not below it"
            : IsCommands(symbol.ContainingType?.Name) ? $"{symbol.ContainingType!.Name}, which only other commands may"
            : null
        where fault is not null
        let line = node.GetLocation().GetLineSpan().StartLinePosition.Line + 1
        select $"{model.SyntaxTree.FilePath}:{line} uses {symbol.Name} of {fault}";

    // Entry points of GL and EGL sit beside the objects that they work on, and may use any folder.
    // So a class that used one could reach any folder through it.
    private static bool IsCommands(string? type) => type?.EndsWith("Commands", StringComparison.Ordinal) == true;
}
