namespace GlesOnVk.Generator;

/// <summary>A form of a function that calls its C form. It starts as the same, and has parameters replaced.</summary>
internal sealed class Overload(Function function)
{
    private readonly string?[] _declarations =
        [.. function.Parameters.Select(p => $"{BindingTypes.Of(p)} {p.Identifier}")];

    private readonly string[] _arguments = [.. function.Parameters.Select(p => p.Identifier)];

    public string Name { get; set; } = function.Name;

    public string Result { get; set; } = BindingTypes.ResultOf(function);

    public bool IsGeneric { get; set; }

    /// <summary>Statements before the call.</summary>
    public List<string> Before { get; } = [];

    /// <summary>The heads of the statements that enclose the call, such as <c>fixed</c>, outermost first.</summary>
    public List<string> Around { get; } = [];

    /// <summary>Statements after the call. A function that has them returns nothing in C.</summary>
    public List<string> After { get; } = [];

    /// <summary>Sentences for the documentation.</summary>
    public List<string> Notes { get; } = [];

    public bool HasPointers => _declarations.Any(declaration => declaration?.Contains('*') == true);

    /// <summary>Gives a parameter another declaration, or none, and says what is passed for it.</summary>
    public void Replace(Parameter parameter, string? declaration, string argument)
    {
        int index = function.Parameters.ToList().IndexOf(parameter);
        _declarations[index] = declaration;
        _arguments[index] = argument;
    }

    public string Write()
    {
        string call = $"{(function.Result.IsVoid ? "" : "return ")}{function.Name}({string.Join(", ", _arguments)});";
        IEnumerable<string> body = [.. Before, .. Around, Around.Count > 0 ? $"    {call}" : call, .. After];
        string parameters = $"({string.Join(", ", _declarations.OfType<string>())})";
        return $$"""
            {{BindingsWriter.Documentation(function, string.Join(' ', Notes.Distinct()))}}
                public static {{Result}} {{Name}}{{(IsGeneric ? $"<T>{parameters} where T : unmanaged" : parameters)}}
                {
            {{Output.Lines(body, line => $"        {line}")}}
                }
            """;
    }
}
