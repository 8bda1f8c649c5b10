using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Ir;

internal enum TypeKind : byte
{
    /// <summary>The type of something that has already been reported as wrong.</summary>
    Invalid,
    Void,

    /// <summary>A scalar, vector or matrix.</summary>
    Numeric,
    Sampler,
    Array,
    Struct,
}

internal enum Precision : byte
{
    None,
    Low,
    Medium,
    High,
}

/// <summary>A member of a struct or block. Only a block's own members say whether they are row-major.</summary>
internal sealed record Field(string Name, GlslType Type, Precision Precision, bool IsRowMajor = false);

/// <summary>A type. Within one shader, equal types are the same object.</summary>
internal sealed class GlslType
{
    public static readonly GlslType Invalid = new(TypeKind.Invalid, "invalid");
    public static readonly GlslType Void = new(TypeKind.Void, "void");

    // By scalar kind, then columns, then rows. Null where there is no such type.
    private static readonly GlslType?[] NumericTypes = new GlslType?[4 * 4 * 4];

    public static readonly List<GlslType> BasicTypes = MakeBasicTypes();
    public static readonly GlslType Float = Vector(ScalarKind.Float, 1);
    public static readonly GlslType Int = Vector(ScalarKind.Int, 1);
    public static readonly GlslType Uint = Vector(ScalarKind.Uint, 1);
    public static readonly GlslType Bool = Vector(ScalarKind.Bool, 1);
    public static readonly GlslType Vec4 = Vector(ScalarKind.Float, 4);

    private readonly Dictionary<string, int>? _fieldIndices;
    private readonly int[] _samplersBefore = [];

    /// <summary>An array. A length of zero stands for <c>[]</c>, until an initializer gives the size.</summary>
    public GlslType(GlslType element, int length)
        : this(TypeKind.Array, length > 0 ? $"{element}[{length}]" : $"{element}[]")
    {
        Element = element;
        Length = length;
        Components = element.Components * length;
        SamplerCount = element.SamplerCount * length;
        StructNesting = element.StructNesting;
        ContainsArray = true;
    }

    /// <summary>A struct, or the members of a block.</summary>
    public GlslType(string name, Field[] fields)
        : this(TypeKind.Struct, name)
    {
        Fields = fields;
        Length = fields.Length;
        _fieldIndices = new Dictionary<string, int>(fields.Length);
        _samplersBefore = new int[fields.Length];
        for (int i = 0; i < fields.Length; i++)
        {
            GlslType type = fields[i].Type;
            _fieldIndices[fields[i].Name] = i;
            _samplersBefore[i] = SamplerCount;
            Components += type.Components;
            SamplerCount += type.SamplerCount;
            StructNesting = Math.Max(StructNesting, type.StructNesting + 1);
            ContainsArray |= type.ContainsArray;
        }
    }

    private GlslType(TypeKind kind, string name) => (Kind, Name) = (kind, name);

    private GlslType(DataType data)
        : this(data.IsSampler ? TypeKind.Sampler : TypeKind.Numeric, data.ToString())
    {
        Data = data;
        Components = data.Components;
        SamplerCount = data.IsSampler ? 1 : 0;
        Length = data.IsMatrix ? data.Columns : data.Rows;
        Element = data.IsMatrix ? Vector(data.Scalar, data.Rows) : data.Rows > 1 ? Vector(data.Scalar, 1) : null;
    }

    public TypeKind Kind { get; }

    public string Name { get; }

    /// <summary>The shape of a numeric or sampler type.</summary>
    public DataType Data { get; }

    /// <summary>What indexing gives: an array's element, a matrix's column or a vector's component.</summary>
    public GlslType? Element { get; }

    /// <summary>The number of elements, columns, components or fields.</summary>
    public int Length { get; }

    public Field[] Fields { get; } = [];

    /// <summary>All the scalars and samplers inside it.</summary>
    public int Components { get; }

    public int SamplerCount { get; }

    public int StructNesting { get; }

    /// <summary>Whether it is an array or has one inside.</summary>
    public bool ContainsArray { get; }

    public ScalarKind Scalar => Data.Scalar;

    public int Columns => Data.Columns;

    public int Rows => Data.Rows;

    public bool IsInvalid => Kind == TypeKind.Invalid;

    public bool IsNumeric => Kind == TypeKind.Numeric;

    public bool IsSampler => Kind == TypeKind.Sampler;

    public bool IsArray => Kind == TypeKind.Array;

    public bool IsStruct => Kind == TypeKind.Struct;

    public bool IsAggregate => IsArray || IsStruct;

    public bool IsUnsized => IsArray && Length == 0;

    public bool IsScalar => IsNumeric && Components == 1;

    public bool IsVector => Columns == 1 && Rows > 1;

    public bool IsMatrix => Columns > 1;

    /// <summary>Whether it is a scalar or vector of <c>int</c> or <c>uint</c>.</summary>
    public bool IsInteger => IsNumeric && Scalar is ScalarKind.Int or ScalarKind.Uint;

    /// <summary>Whether it holds anything but samplers.</summary>
    public bool HasData => Components > SamplerCount;

    /// <summary>Whether a precision qualifier applies to it.</summary>
    public bool HasPrecision => WithoutArray is { IsSampler: true } or { IsNumeric: true, Scalar: not ScalarKind.Bool };

    public GlslType WithoutArray => IsArray ? Element! : this;

    /// <summary>A vector, or with one row a scalar.</summary>
    public static GlslType Vector(ScalarKind scalar, int rows) => NumericTypes[IndexOf(scalar, 1, rows)]!;

    public static GlslType Matrix(int columns, int rows) => NumericTypes[IndexOf(ScalarKind.Float, columns, rows)]!;

    /// <summary>The type of a field, element, column or component.</summary>
    public GlslType Part(int index) => IsStruct ? Fields[index].Type : Element!;

    /// <summary>The samplers in the parts before this one.</summary>
    public int SamplersBefore(int index) => IsStruct ? _samplersBefore[index] : index * Element!.SamplerCount;

    /// <summary>The index of a field, or -1.</summary>
    public int FindField(string name) => _fieldIndices?.TryGetValue(name, out int index) == true ? index : -1;

    public override string ToString() => Name;

    private static int IndexOf(ScalarKind scalar, int columns, int rows) =>
        ((int)scalar * 16) + (columns * 4) + rows - 5;

    private static List<GlslType> MakeBasicTypes()
    {
        List<GlslType> types = [];
        for (var scalar = ScalarKind.Float; scalar <= ScalarKind.Bool; scalar++)
        {
            for (int columns = 1; columns <= (scalar == ScalarKind.Float ? 4 : 1); columns++)
            {
                for (int rows = Math.Min(columns, 2); rows <= 4; rows++)
                {
                    types.Add(new GlslType(new DataType(scalar, columns, rows)));
                    NumericTypes[IndexOf(scalar, columns, rows)] = types[^1];
                }
            }
        }

        for (var dimension = SamplerDimension.Texture2D; dimension <= SamplerDimension.Array2D; dimension++)
        {
            for (var scalar = ScalarKind.Float; scalar <= ScalarKind.Uint; scalar++)
            {
                types.Add(new GlslType(new DataType(scalar, 1, 1, dimension)));
            }

            if (dimension != SamplerDimension.Texture3D)
            {
                types.Add(new GlslType(new DataType(ScalarKind.Float, 1, 1, dimension, IsShadow: true)));
            }
        }

        return types;
    }
}
