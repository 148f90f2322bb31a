using System.Reflection;
using System.Text;
using System.Text.Json;
using AgdMarket.Formats;
using AgdMarket.Formats.Json;
using Microsoft.AspNetCore.Http.Metadata;

namespace AgdMarket.Silo.Binding;

/// <summary>
/// A request's JSON body, which a handler gets by taking it as a parameter. The record's properties are the keys that
/// the body may have, and any other key is refused.
/// </summary>
internal interface IJsonRequest<TSelf> : IBindableFromHttpContext<TSelf>, IEndpointParameterMetadataProvider
    where TSelf : class, IJsonRequest<TSelf>
{
    private static readonly string[] Keys =
    [
        .. typeof(TSelf)
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Select(property => RequestFields.KeyOf(property.Name)),
    ];

    static virtual int MostBytes => RequestBodies.MostBytes;

    /// <summary>What an empty body stands for. Null where a body is required.</summary>
    static virtual TSelf? WithoutBody => null;

    /// <summary>Checks each value, with an error that points at a wrong one.</summary>
    static abstract TSelf Read(RequestFields fields);

    static async ValueTask<TSelf?> IBindableFromHttpContext<TSelf>.BindAsync(
        HttpContext context,
        ParameterInfo parameter
    )
    {
        var bytes = await context.Request.ReadBytes(TSelf.MostBytes);
        if (TSelf.WithoutBody is { } leftOut && Encoding.UTF8.GetString(bytes.Span).Trim() is "" or "null")
        {
            return leftOut;
        }

        return RequestBodies.ReadJson(bytes, body => TSelf.Read(new RequestFields(body.Fields(Keys))));
    }

    static void IEndpointParameterMetadataProvider.PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        builder.Metadata.Add(RequestBodies.Accepting(typeof(TSelf), isOptional: TSelf.WithoutBody is not null));
}

/// <summary>The values of a request's body, by the C# names of its record's properties.</summary>
internal readonly struct RequestFields(JsonFields fields)
{
    public static string KeyOf(string property) => JsonNamingPolicy.CamelCase.ConvertName(property);

    public JsonPlace? Optional(string property) => fields[KeyOf(property)];

    /// <summary>The example is a value in JSON, for the error where the key is missing.</summary>
    public JsonPlace Required(string property, string example) => fields.Required(KeyOf(property), example);

    public InputException Missing(string property, string example) => fields.Missing(KeyOf(property), example);
}
