using ClosedXML.Excel;

namespace AgdMarket.Tests.Files;

internal static class Workbooks
{
    /// <summary>A table in the middle of its sheet, under a title, with formats that hide its digits.</summary>
    public static byte[] Shop(Action<IXLWorksheet>? change = null)
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Read me").Cell("A1").Value = "Made by the till";
        var sheet = book.AddWorksheet("Sales");
        sheet.Range("B1:D1").Merge().FirstCell().Value = "Our shop";
        sheet.Cell("B3").InsertData(new object[][] { ["who", "bread", "milk"], ["Ann", 1200.5, "3"], ["Bob", "", 4] });
        sheet.Range("C4:D5").Style.NumberFormat.Format = "#,##0 €";
        change?.Invoke(sheet);
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }
}
