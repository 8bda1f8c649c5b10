namespace GlesOnVk.ShaderCompiler.Guards;

/// <summary>The compiler's own limits, which keep time, memory and stack bounded. docs/shaders.md lists them.</summary>
internal static class Bounds
{
    public const int SourceBytes = 4 << 20;

    /// <summary>GLSL ES 3.00 section 3.8.</summary>
    public const int IdentifierLength = 1024;

    /// <summary>Tokens that macro expansion may copy, in the whole shader.</summary>
    public const int MacroTokens = 2_000_000;

    /// <summary>Statements, brackets and macro arguments inside each other. SPIR-V allows 1,023 constructs.</summary>
    public const int Nesting = 500;

    /// <summary>The height of an expression's tree, which each operator of <c>a + b + c</c> adds to.</summary>
    public const int ExpressionDepth = 10_000;

    /// <summary>An array constant is one SPIR-V instruction, of at most 65,535 words.</summary>
    public const int ArraySize = 32_768;

    public const int StructNesting = 32;

    /// <summary>Arrays directly inside arrays, on any one path through a type.</summary>
    public const int ArrayNesting = 32;

    /// <summary>Components of a storage block, and elements of an array in one. Their bytes then fit an int.</summary>
    public const int StorageComponents = 1 << 26;

    public const int StructMembers = 4096;

    public const int TypeComponents = 1 << 20;

    public const int GlobalVariables = 32_768;

    public const int Parameters = 255;

    public const int Overloads = 256;

    public const int CaseLabels = 16_000;

    public const int CallDepth = 256;

    /// <summary>The tokens of <c>main</c> with every call replaced by its function, as drivers will do.</summary>
    public const int InlinedTokens = 16_000_000;

    /// <summary>Components of arrays and structs that are compared, or read whole from uniforms, one by one.</summary>
    public const int UnrolledComponents = 1 << 20;

    /// <summary>Characters in the names of all of a program's active uniforms and blocks.</summary>
    public const int UniformNameCharacters = 4 << 20;

    /// <summary>Errors, and also warnings, in one log.</summary>
    public const int Messages = 50;
}
