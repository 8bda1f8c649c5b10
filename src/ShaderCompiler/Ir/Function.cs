namespace GlesOnVk.ShaderCompiler.Ir;

/// <summary>A function that the shader declares.</summary>
internal sealed class Function(string name, GlslType returnType, Variable[] parameters, int position)
{
    public string Name { get; } = name;

    public GlslType ReturnType { get; } = returnType;

    public Precision ReturnPrecision { get; set; }

    public int Position { get; } = position;

    /// <summary>Those of the definition, once it has been read.</summary>
    public Variable[] Parameters { get; set; } = parameters;

    public Statement? Body { get; set; }

    public bool HasPrototype { get; set; }

    /// <summary>The length of its body, as a measure of its code.</summary>
    public int Tokens { get; set; }

    /// <summary>An entry for each call in its body.</summary>
    public List<Function> Callees { get; } = [];

    public override string ToString() =>
        $"{Name}({string.Join(", ", Array.ConvertAll(Parameters, parameter => parameter.Type.Name))})";
}
