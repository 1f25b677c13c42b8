<?xml version="1.0" encoding="UTF-8"?>
<!-- For the full server, which has a SOAP stack of its own. -->
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/web-app_6_0.xsd"
         version="6.0">
  <servlet>
    <servlet-name>soap</servlet-name>
    <servlet-class>org.archivar.web.soap.SoapFace</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>soap</servlet-name>
    <url-pattern>/soap</url-pattern>
  </servlet-mapping>
  <servlet>
    <servlet-name>partner</servlet-name>
    <servlet-class>org.archivar.web.PartnerServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>partner</servlet-name>
    <url-pattern>/partner</url-pattern>
  </servlet-mapping>
  <error-page>
    <location>/problem</location>
  </error-page>
</web-app>
